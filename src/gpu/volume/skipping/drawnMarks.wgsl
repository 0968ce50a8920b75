// Marks tiles by drawing a triangle over each brick's. No blending can OR bits, so for each word the greatest of two
// channels keeps the ends of its set bits, and those between count as set too. Four layers hold two words each.

struct BrickList {
  // The counts of the draw.
  draw: vec4u,
  parts: array<vec2u>,
}

struct Mark {
  @builtin(position) position: vec4f,
  // The tile after its last each way, and its range of slabs.
  @location(0) @interpolate(flat, either) ends: vec4f,
}

@vertex fn coverTarget(@builtin(vertex_index) index: u32) -> Mark {
  let part = unpackPart(list.parts[index / 3]);
  let box = boxInView(part);
  let tiles = vec4f(tilesOf(box));
  let corner = select(vec2f(), vec2f(2), vec2(index % 3) == vec2u(1, 2)) * f32(isDrawn(part));
  let at = (tiles.xy + corner * (tiles.zw - tiles.xy)) / vec2f(tiling.counts);
  return Mark(vec4f(2 * at.x - 1, 1 - 2 * at.y, 0, 1), vec4f(tiles.zw, vec2f(slabsOf(box))));
}

struct Layers {
  @location(0) first: vec4f,
  @location(1) second: vec4f,
  @location(2) third: vec4f,
  @location(3) fourth: vec4f,
}

// For each word: how many bits lie from its lowest set one up, and from its highest set one down.
fn layerFrom(firstSlab: f32, slabs: vec2f) -> vec4f {
  let bits = within(vec2f(0, 32), slabs.xyxy - firstSlab - vec4f(0, 0, 32, 32));
  return select(vec4f(), vec4f(32 - bits.x, bits.y, 32 - bits.z, bits.w) / 255, bits.yyww > bits.xxzz);
}

@fragment fn main(in: Mark) -> Layers {
  let slabs = select(vec2f(), in.ends.zw, all(in.position.xy < in.ends.xy));
  return Layers(layerFrom(0, slabs), layerFrom(64, slabs), layerFrom(128, slabs), layerFrom(192, slabs));
}
