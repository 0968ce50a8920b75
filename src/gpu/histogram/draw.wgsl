struct Appearance {
  // Alpha is 0 for a channel that is off.
  colors: array<vec4f, 4>,
  // Premultiplied.
  background: vec4f,
  size: vec2f,
  pixelRatio: f32,
  bins: f32,
  bars: f32,
  logarithmic: f32,
  clipping: f32,
  grid: f32,
}

struct Counts {
  summary: Summary,
  bins: array<u32>,
}

@group(0) @binding(0) var<uniform> appearance: Appearance;
@group(0) @binding(1) var<storage> counts: Counts;

// The tallest bin reaches this share of the height, which leaves room for the clipping marks.
const HEADROOM = 0.9;
// An end bin holding this share of the pixels is marked as clipped.
const CLIPPED = 0.001;

fn countAt(channel: u32, bin: f32) -> f32 {
  return f32(counts.bins[channel * u32(appearance.bins) + u32(clamp(bin, 0, appearance.bins - 1))]);
}

// The count that fills the height. A spike of clipped pixels is cut off, rather than flatten all the rest.
fn fullCount() -> f32 {
  var tallest = 1.0;
  var inside = 0.0;
  for (var channel = 0u; channel < 4; channel++) {
    if (appearance.colors[channel].a > 0) {
      tallest = max(tallest, f32(counts.summary.tallest[channel]));
      inside = max(inside, f32(counts.summary.tallestInside[channel]));
    }
  }
  return select(tallest, min(tallest, 2 * inside), inside > 0 && appearance.bins > 16 && appearance.logarithmic == 0);
}

// In pixels, for the column whose middle is at x.
fn heightAt(channel: u32, x: f32, full: f32) -> f32 {
  let perPixel = appearance.bins / appearance.size.x;
  var count = 0.0;
  if (perPixel > 1) {
    // A column stands for several bins, and shows the tallest, so that no spike is lost.
    for (var bin = round((x - 0.5) * perPixel); bin < round((x + 0.5) * perPixel); bin += 1) {
      count = max(count, countAt(channel, bin));
    }
  } else if (appearance.bars > 0) {
    count = countAt(channel, x * perPixel);
  } else {
    let at = x * perPixel - 0.5;
    count = mix(countAt(channel, floor(at)), countAt(channel, floor(at) + 1), smoothstep(0, 1, fract(at)));
  }
  let share = select(count / full, log(1 + count) / log(1 + full), appearance.logarithmic > 0);
  return min(share, 1) * HEADROOM * appearance.size.y;
}

// How much of the pixel the channel's area covers, and its outline. y counts up from the bottom.
fn coverage(channel: u32, point: vec2f, full: f32) -> vec2f {
  let height = heightAt(channel, point.x, full);
  let area = saturate(height - point.y + 0.5);
  if (appearance.bars > 0) {
    let width = appearance.size.x / appearance.bins;
    let inGap = width >= 4 * appearance.pixelRatio && point.x % width >= width - appearance.pixelRatio;
    return select(vec2f(area, area * saturate(point.y - height + 1.5 * appearance.pixelRatio + 0.5)), vec2f(), inGap);
  }
  let left = vec2f(-1, heightAt(channel, point.x - 1, full) - height);
  let right = vec2f(1, heightAt(channel, point.x + 1, full) - height);
  let offset = vec2f(0, point.y - height);
  let gap = min(distanceToSegment(offset, left), distanceToSegment(offset, right));
  let lifted = saturate(height + max(0, max(left.y, right.y)));
  return vec2f(area, saturate(0.55 * appearance.pixelRatio + 0.5 - gap) * lifted);
}

fn distanceToSegment(point: vec2f, end: vec2f) -> f32 {
  return length(point - end * saturate(dot(point, end) / dot(end, end)));
}

fn over(top: vec4f, bottom: vec4f) -> vec4f {
  return top + bottom * (1 - top.a);
}

// Adds light, as coloured lamps do: where red, green and blue overlap they make grey.
fn screen(a: vec4f, b: vec4f) -> vec4f {
  return a + b - a * b;
}

fn tint(channel: u32, strength: f32) -> vec4f {
  return vec4f(appearance.colors[channel].rgb, 1) * appearance.colors[channel].a * strength;
}

// A triangle in each top corner, lit in the colours of the channels that are clipped at that end.
fn clippingMark(point: vec2f, idle: vec4f) -> vec4f {
  let atRight = point.x > appearance.size.x / 2;
  let corner = vec2f(min(point.x, appearance.size.x - point.x), appearance.size.y - point.y) / appearance.pixelRatio - 4;
  let inside = min(min(corner.x, corner.y), (9 - corner.x - corner.y) * 0.707);
  if (inside < -1) { return vec4f(); }

  var color = vec4f();
  for (var channel = 0u; channel < 4; channel++) {
    let count = countAt(channel, select(0, appearance.bins - 1, atRight));
    color = screen(color, tint(channel, f32(count > CLIPPED * f32(counts.summary.total[channel]))));
  }
  return over(color, idle) * saturate(inside * appearance.pixelRatio + 0.5);
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let point = vec2f(in.position.x, appearance.size.y - in.position.y);
  let full = fullCount();
  let ink = vec4f(0.5, 0.5, 0.5, 1);

  let quarter = appearance.size.x / 4;
  let onGrid = point.x > quarter && point.x % quarter < max(1, floor(appearance.pixelRatio));
  var color = over(ink * 0.18 * appearance.grid * f32(onGrid), appearance.background);

  var areas = vec4f();
  var outlines = vec4f();
  for (var channel = 0u; channel < 3; channel++) {
    let covered = coverage(channel, point, full);
    areas = screen(areas, tint(channel, covered.x));
    outlines = screen(outlines, tint(channel, covered.y));
  }
  let luminance = coverage(3, point, full);
  color = over(tint(3, 0.26 * luminance.x), color);
  color = over(areas * 0.42, color);
  color = over(tint(3, 0.85 * luminance.y), color);
  color = over(outlines * 0.95, color);
  return over(clippingMark(point, ink * 0.25) * appearance.clipping, color);
}
