// The picture is cut into square tiles, and the depth behind them into slabs. A tile has a bit for each slab.

// So many that a byte holds the end of the last.
const SLABS = 255.0;
const WORDS_PER_TILE = 8u;

struct Tiling {
  // In pixels.
  side: f32,
  counts: vec2u,
  // Depth is in millimetres behind the camera's target.
  nearestDepth: f32,
  slabDepth: f32,
}

var<uniform> tiling: Tiling;

fn firstWordOf(tile: vec2u) -> u32 {
  return (tile.y * tiling.counts.x + tile.x) * WORDS_PER_TILE;
}
