// From a share of the window to a grey.

const CURVE_STEPS = 1024;
const SIGMOID = 1u;
const TABLE = 2u;

struct Window {
  inverted: f32,
  curveKind: u32,
  // Brightness at even steps across the window, four to a vector.
  curve: array<vec4f, CURVE_STEPS / 4>,
}

var<uniform> window: Window;

fn brightnessOf(share: f32) -> f32 {
  if (window.curveKind == SIGMOID) { return 1 / (1 + exp(clamp(2 - 4 * share, -20, 20))); }
  if (window.curveKind != TABLE) { return saturate(share); }
  let entry = u32(round(saturate(share) * (CURVE_STEPS - 1)));
  return window.curve[entry / 4][entry % 4];
}

fn greyOf(share: f32) -> vec4f {
  return vec4f(vec3f(abs(window.inverted - brightnessOf(share))), 1);
}

// What one channel adds to a pixel. Mixing replaces this.
fn lightOf(channel: u32, share: f32) -> vec4f {
  return greyOf(share);
}
