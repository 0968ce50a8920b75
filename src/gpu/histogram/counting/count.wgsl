// Each workgroup counts a band of rows, and adds its counts to the totals once. BINS and THREADS are constants that
// the generator puts first, since Safari cannot size an array by an override. Another file declares `tally` and `flush`.

override LINEAR: bool;
// The source has 8 bits a channel and the range is 0 to 1, so whole-number arithmetic can place every pixel exactly.
override BYTES: bool;
// All four channels' bins lie end to end. If they do not fit at once, workgroup y takes the y-th part.
const SLOTS = min(4 * BINS, 4096);

struct Region {
  origin: vec2u,
  size: vec2u,
  // Of the values that the bins cover.
  least: f32,
  span: f32,
  rowsPerBand: u32,
  isPremultiplied: u32,
}

struct Counts {
  summary: Summary,
  bins: array<atomic<u32>>,
}

@group(0) @binding(0) var<storage, read_write> counts: Counts;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var<uniform> region: Region;
// sRGB decoded for each byte, more exactly than `pow` does it.
@group(0) @binding(3) var<storage> decodedBytes: array<f32, 256>;

const NOT_COUNTED = 0x10000u;

fn binsOfBytes(bytes: vec3u) -> vec4u {
  let luminance = dot(bytes, vec3u(2126, 7152, 722));
  // round(value * (BINS - 1) / 255), in an order that stays within 32 bits.
  let twice = 2 * (BINS - 1);
  let scaled = vec4u(bytes, luminance / 10000) * twice + vec4u(0, 0, 0, luminance % 10000 * twice / 10000);
  return (scaled + 255) / 510;
}

fn binsOfFloats(color: vec3f) -> vec4u {
  let values = vec4f(color, dot(color, vec3f(0.2126, 0.7152, 0.0722)));
  return vec4u(saturate((values - region.least) / region.span) * f32(BINS - 1) + 0.5);
}

fn binsOf(color: vec3f) -> vec4u {
  if (BYTES) {
    let whole = round(color * 255);
    // Floats hold these sums exactly, and a GPU is slow to divide integers. The half keeps the product clear of a tie.
    let luminance = (dot(whole, vec3f(2126, 7152, 722)) + 5000.5) * 1e-4;
    if (BINS == 256 && !LINEAR) { return vec4u(vec4i(vec4f(whole, luminance))); }
    let bytes = vec3u(whole);
    if (!LINEAR) { return binsOfBytes(bytes); }
    return binsOfFloats(vec3f(decodedBytes[bytes.r], decodedBytes[bytes.g], decodedBytes[bytes.b]));
  }
  // A compiler may assume that no float is NaN, so only the bits can tell.
  let isNan = (bitcast<vec3u>(color) & vec3u(0x7fffffff)) > vec3u(0x7f800000);
  var finite = clamp(color, vec3f(-1e12), vec3f(1e12));
  if (LINEAR) { finite = decodeSrgb(finite); }
  return select(binsOfFloats(finite), vec4u(NOT_COUNTED), vec4(isNan, any(isNan)));
}

fn binsAt(pixel: vec2u, isPremultiplied: bool) -> vec4u {
  let texel = textureLoad(source, pixel, 0);
  var color = texel.rgb;
  if (!BYTES) { color /= select(1, texel.a, isPremultiplied & (texel.a > 0) & (texel.a < 1)); }
  return binsOf(color);
}

@compute @workgroup_size(THREADS) fn count(@builtin(workgroup_id) band: vec3u, @builtin(local_invocation_index) thread: u32) {
  let firstSlot = band.y * SLOTS;
  let channelSlots = vec4u(0, 1, 2, 3) * BINS - firstSlot;
  let origin = region.origin;
  let width = region.size.x;
  let isPremultiplied = region.isPremultiplied != 0;
  let top = band.x * region.rowsPerBand;
  let bottom = min(top + region.rowsPerBand, region.size.y);
  for (var y = top; y < bottom; y++) {
    // All threads take every turn, which subgroup operations need.
    for (var left = 0u; left < width; left += THREADS) {
      let x = left + thread;
      let slots = channelSlots + binsAt(origin + vec2u(min(x, width - 1), y), isPremultiplied);
      tally(slots, u32(x < width), thread);
    }
  }
  flush(firstSlot, thread);
}

var<workgroup> sums: array<atomic<u32>, 3>;

// One workgroup for each channel.
@compute @workgroup_size(64) fn summarize(@builtin(workgroup_id) channel: vec3u, @builtin(local_invocation_index) thread: u32) {
  for (var bin = thread; bin < BINS; bin += 64) {
    let found = atomicLoad(&counts.bins[channel.x * BINS + bin]);
    atomicMax(&sums[0], found);
    atomicMax(&sums[1], select(found, 0, bin == 0 || bin == BINS - 1));
    atomicAdd(&sums[2], found);
  }
  workgroupBarrier();
  if (thread == 0) {
    counts.summary.tallest[channel.x] = atomicLoad(&sums[0]);
    counts.summary.tallestInside[channel.x] = atomicLoad(&sums[1]);
    counts.summary.total[channel.x] = atomicLoad(&sums[2]);
  }
}
