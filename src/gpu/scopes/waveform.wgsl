// CHANNELS and IS_PARADE come first.

const LEVELS = 256.0;
// A column whose pixels are spread evenly over all levels has this density.
const EVEN = 0.45;
// Between the three parts of a parade, as a share of one.
const GAP = 0.03;

// The share of a column's pixels at a height, with each level as a tent at least a pixel high.
fn densityAt(across: f32, level: f32, channel: u32) -> f32 {
  let column = min(floor(across * screen.columns), screen.columns - 1);
  let sourceColumns = ceil((column + 1) * screen.size.x / screen.columns - 1e-3) - ceil(column * screen.size.x / screen.columns - 1e-3);
  let first = (u32(column) * CHANNELS + channel) * u32(LEVELS);
  let reach = max(1.5, LEVELS / screen.plot.w);
  var sum = 0.0;
  for (var at = max(0, ceil(level - reach)); at <= min(LEVELS - 1, level + reach); at += 1) {
    sum += f32(counts[first + u32(at)]) * saturate(1 - abs(at - level) / reach);
  }
  return EVEN * LEVELS * sum / (reach * max(1, sourceColumns) * screen.size.y);
}

fn traceAt(pixel: vec2f) -> vec3f {
  let place = pixel / screen.plot.zw;
  let level = (1 - place.y) * (LEVELS - 1);
  if (place.x < 0 || place.x >= 1) { return vec3f(); }
  if (CHANNELS == 1) {
    let glow = glowOf(vec3f(densityAt(place.x, level, 0)));
    return glow * mix(vec3f(0.72, 0.95, 0.8), vec3f(1), glow * glow);
  }
  var density = vec3f();
  if (IS_PARADE) {
    let along = place.x * (3 + 2 * GAP) / (1 + GAP);
    let across = fract(along) * (1 + GAP);
    if (across < 1) { density[u32(along)] = densityAt(across, level, u32(along)); }
  } else {
    for (var channel = 0u; channel < 3; channel++) { density[channel] = densityAt(place.x, level, channel); }
  }
  // Each trace has a little of the others' colours, since pure blue is too dark to read.
  let glow = glowOf(density);
  return 1 - (1 - glow.r * vec3f(1, 0.22, 0.2)) * (1 - glow.g * vec3f(0.2, 1, 0.3)) * (1 - glow.b * vec3f(0.25, 0.42, 1));
}

// A line for each tenth, and stronger ones at black, white and half way.
fn graticuleAt(pixel: vec2f) -> f32 {
  let tenth = clamp(round(10 * pixel.y / screen.plot.w), 0, 10);
  let height = floor(tenth * screen.plot.w / 10) + 0.5;
  let isInside = pixel.x >= 0 && pixel.x < screen.plot.z;
  return lineAt(pixel.y - height) * select(0.16, 0.42, tenth % 5 == 0) * f32(isInside);
}
