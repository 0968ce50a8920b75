// Layers are mixed as premultiplied colours, and pass straight ones on.

struct Layer {
  // One over the size, in pixels.
  texel: vec2f,
  opacity: f32,
  blend: u32,
}

var<uniform> layer: Layer;

fn premultiplied(color: vec4f) -> vec4f {
  return vec4f(color.rgb, 1) * select(select(color.a, 1, color.a > 1), 0, color.a < 0);
}

fn straight(color: vec4f) -> vec4f {
  return vec4f(color.rgb / (color.a + 1e-9), color.a);
}

fn laidOver(under: vec4f, top: vec4f) -> vec4f {
  return top + under * (1 - top.a);
}

// Of a gradient, as in gradient.ts.
const LAST_TEXEL = 255.0;

// Two loads need no filtering of 32-bit floats, and on a CPU are quicker than a filtered read of 16-bit ones.
fn readGradient(gradient: texture_2d<f32>, share: f32) -> vec4f {
  let place = select(0, select(1, share, share < 1), share > 0) * LAST_TEXEL;
  let left = i32(select(LAST_TEXEL - 1, place, place < LAST_TEXEL));
  let before = textureLoad(gradient, vec2i(left, 0), 0);
  return before + (textureLoad(gradient, vec2i(left + 1, 0), 0) - before) * (place - f32(left));
}
