// What both scopes draw with. Each declares `traceAt` and `graticuleAt`.
// DECODE comes first, and is set when the target encodes sRGB.

struct Screen {
  // Premultiplied.
  background: vec4f,
  // In pixels: left, top, width and height.
  plot: vec4f,
  weights: vec3f,
  pixelRatio: f32,
  // Of the picture.
  size: vec2f,
  columns: f32,
  brightness: f32,
  hasGrid: f32,
}

@group(0) @binding(0) var<uniform> screen: Screen;
@group(0) @binding(1) var<storage> counts: array<u32>;

const GRATICULE = vec3f(0.85, 0.7, 0.35);

// As a phosphor does, it rises fast from nothing and then levels off. One pixel is enough to show.
fn glowOf(density: vec3f) -> vec3f {
  let glow = 1 - exp(-sqrt(density * screen.brightness));
  return max(glow, 0.16 * saturate(density * 1e7));
}

// How much of a pixel a thin line covers, from its distance in pixels.
fn lineAt(distance: f32) -> f32 {
  return saturate(0.5 * screen.pixelRatio + 0.5 - abs(distance));
}

fn over(above: vec4f, below: vec4f) -> vec4f {
  return above + below * (1 - above.a);
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let pixel = in.position.xy - screen.plot.xy;
  var ink = GRATICULE;
  var light = traceAt(pixel);
  if (DECODE) {
    ink = decodeSrgb(ink);
    light = decodeSrgb(light);
  }
  let ground = over(vec4f(ink, 1) * screen.hasGrid * graticuleAt(pixel), screen.background);
  return over(vec4f(light, max(light.r, max(light.g, light.b))), ground);
}
