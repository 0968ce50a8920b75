// Lists the bricks in which anything shows.

struct BrickList {
  count: atomic<u32>,
  // Each is a brick's number, counting along x first.
  bricks: array<u32>,
}

var<storage, read_write> list: BrickList;
// For each entry of a table, how many before it are not clear. It has one more at the end.
var<storage> visibleBefore: array<u32>;
// From a texel to an entry of that table.
var<uniform> ramp: vec2f;

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) brick: vec3u) {
  let counts = textureDimensions(ranges);
  if (any(brick >= counts)) { return; }
  let lastEntry = f32(arrayLength(&visibleBefore) - 2);
  // The margin is for a sampler's rounding.
  let entries = vec2u(clamp(rangeOnRamp(brick, ramp) + vec2f(-0.1, 0.1), vec2f(), vec2f(lastEntry)));
  if (visibleBefore[entries.y + 1] > visibleBefore[entries.x]) {
    list.bricks[atomicAdd(&list.count, 1)] = brick.x + counts.x * (brick.y + counts.y * brick.z);
  }
}
