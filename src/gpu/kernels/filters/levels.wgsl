// Counts a picture's 256 levels, and works out where equalizing moves each. The fourth channel is luminance.

struct Region {
  origin: vec2u,
  size: vec2u,
}

@group(0) @binding(0) var<storage, read_write> counts: array<atomic<u32>, 1024>;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var<uniform> region: Region;
// The counts again, once they are complete.
@group(0) @binding(3) var<storage> counted: array<vec4u, 256>;

var<workgroup> tileCounts: array<atomic<u32>, 1024>;

// The counts that a pixel of the region adds to.
fn valueAt(pixel: vec2u) -> vec4u {
  return vec4u(levelsOf(textureLoad(source, region.origin + pixel, 0)) * 4 + vec4(0, 1, 2, 3));
}

// A workgroup counts 128 × 128 pixels.
@compute @workgroup_size(16, 8)
fn count(
  @builtin(workgroup_id) tile: vec3u,
  @builtin(local_invocation_id) thread: vec3u,
  @builtin(local_invocation_index) threadIndex: u32,
) {
  let end = min((tile.xy + 1) * 128, region.size);
  for (var y = tile.y * 128 + thread.y; y < end.y; y += 8) {
    for (var x = tile.x * 128 + thread.x; x < end.x; x += 16) {
      let slots = valueAt(vec2u(x, y));
      for (var channel = 0; channel < 4; channel++) { atomicAdd(&tileCounts[slots[channel]], 1); }
    }
  }
  workgroupBarrier();
  for (var slot = threadIndex; slot < 1024; slot += 128) {
    let found = atomicLoad(&tileCounts[slot]);
    if (found > 0) { atomicAdd(&counts[slot], found); }
  }
}

// The darkest level in the picture goes to 0, and the others to the share of the remaining pixels up to them.
@fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
  var darkest = vec4u();
  var total = vec4u();
  var sum = vec4u();
  for (var level = 0u; level < 256; level++) {
    total += counted[level];
    darkest = select(darkest, total, darkest == vec4u());
    if (level == u32(position.x)) { sum = total; }
  }
  // A flat channel has nothing to spread, and stays as it is.
  return select(vec4f(max(sum, darkest) - darkest) / vec4f(total - darkest), vec4f(floor(position.x) / 255), total == darkest);
}
