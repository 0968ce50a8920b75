// Rays are cast only for the quads on a list. A quad is 2 × 2 pixels, and is listed as its corner's x | y << 16.

// A row of 16 workgroups casts this many quads.
const QUADS_PER_ROW = 256u;

struct Casting {
  // Of the picture that is written.
  size: vec2u,
  // Of the view's pixels, how many each way one pixel of that picture stands for.
  spacing: f32,
  // The rows are dealt out in turn to this many submits.
  parts: u32,
  part: u32,
}

var<uniform> casting: Casting;

// In the view.
fn centreOf(pixel: vec2u) -> vec2f {
  return vec2f(pixel) * casting.spacing + 0.5;
}

// The pixels outside which no volume is seen: left, top, right and bottom.
var<uniform> bounds: vec4f;

// Whether the ray of a place in the view may meet something. Skipping replaces this.
fn mayShowAt(pixel: vec2f) -> bool {
  return all(pixel >= bounds.xy) && all(pixel <= bounds.zw);
}

// For 4 × 4 pixels. No tile, and no volume's bounds, fit between their corners.
fn mayShowInBlock(corner: vec2u) -> bool {
  return mayShowAt(centreOf(corner)) || mayShowAt(centreOf(corner + vec2(3, 0)))
    || mayShowAt(centreOf(corner + vec2(0, 3))) || mayShowAt(centreOf(corner + 3));
}

// Cinematic quality replaces this.
fn colorOfPixel(pixel: vec2f) -> vec4f {
  return castRay(pixel);
}
