// MOST_CHROMA and SKIN_ANGLE come first.

const CELLS = 256.0;
// The density of a picture whose pixels all lie in one cell.
const FULL = 2500.0;

fn chromaAt(pixel: vec2f) -> vec2f {
  return (pixel / screen.plot.zw * 2 - 1) * vec2f(MOST_CHROMA, -MOST_CHROMA);
}

fn pixelsPerChroma() -> f32 {
  return screen.plot.z / (2 * MOST_CHROMA);
}

fn chromaOf(color: vec3f) -> vec2f {
  return (color.br - dot(color, screen.weights)) * 0.5 / (1 - screen.weights.br);
}

// The brightest colour with the hue of this chroma. It pales towards the middle.
fn tintOf(chroma: vec2f) -> vec3f {
  let blueAndRed = chroma * 2 * (1 - screen.weights.br);
  let offsets = vec3f(blueAndRed.y, -dot(blueAndRed, screen.weights.br) / screen.weights.g, blueAndRed.x);
  let color = max(0.35 + offsets, vec3f(0.16));
  return color / max(color.r, max(color.g, color.b));
}

fn traceAt(pixel: vec2f) -> vec3f {
  let chroma = chromaAt(pixel);
  let cell = (chroma + 0.5) * (CELLS - 2);
  // Each cell is a tent wide enough to be seen, however small the scope.
  let reach = max(1.25, 1.25 * screen.pixelRatio * CELLS / pixelsPerChroma());
  let low = max(vec2f(), ceil(cell - reach));
  let high = min(vec2f(CELLS - 1), cell + reach);
  var sum = 0.0;
  for (var y = low.y; y <= high.y; y += 1) {
    for (var x = low.x; x <= high.x; x += 1) {
      let shares = saturate(1 - abs(vec2f(x, y) - cell) / reach);
      sum += f32(counts[u32(y * CELLS + x)]) * shares.x * shares.y;
    }
  }
  let glow = glowOf(vec3f(FULL * sum / (reach * reach * screen.size.x * screen.size.y))).x;
  return glow * mix(tintOf(chroma), vec3f(1), 0.35 * glow * glow * glow);
}

// A ring with ticks, the axes, the skin line, and a box for each bar at 75% with a dot at 100%.
fn graticuleAt(pixel: vec2f) -> f32 {
  let place = chromaAt(pixel) * pixelsPerChroma();
  let ring = MOST_CHROMA * pixelsPerChroma();
  let radius = length(place);
  // Ten degrees.
  let tick = 0.17453293;
  let offTick = abs(fract(atan2(place.y, place.x + 1e-6) / tick + 0.5) - 0.5) * tick * radius;
  let skin = vec2f(cos(SKIN_ANGLE), sin(SKIN_ANGLE));

  var ink = 0.5 * lineAt(radius - ring);
  if (radius < ring) {
    ink = max(ink, 0.4 * lineAt(offTick) * f32(radius > 0.965 * ring));
    ink = max(ink, 0.16 * lineAt(min(abs(place.x), abs(place.y))));
    ink = max(ink, 0.42 * lineAt(dot(place, vec2f(skin.y, -skin.x))) * f32(dot(place, skin) > 0));
  }
  for (var bar = 1u; bar < 7; bar++) {
    let full = chromaOf(vec3f(vec3u(bar, bar >> 1, bar >> 2) & vec3u(1))) * pixelsPerChroma();
    let offset = abs(place - 0.75 * full);
    ink = max(ink, 0.75 * lineAt(max(offset.x, offset.y) - 0.045 * ring));
    ink = max(ink, 0.6 * lineAt(max(0, distance(place, full) - 0.6 * screen.pixelRatio)));
  }
  return ink;
}
