// Lists the bricks in which anything shows, each cut down to the part where it does.

struct BrickList {
  count: atomic<u32>,
  parts: array<vec2u>,
}

struct Visibility {
  // From a texel to an entry of a table.
  ramp: vec2f,
  firstVisible: f32,
}

// In entries, for a sampler's rounding.
const MARGIN = 0.1;

var<storage, read_write> list: BrickList;
// For each entry, how many before it are not clear. It has one more at the end.
var<storage> visibleBefore: array<u32>;
var<uniform> visibility: Visibility;

// Whatever shows lies within a voxel of one that reaches the first visible entry.
fn visiblePartOf(brick: vec3u) -> Part {
  let voxel = 1 / vec3f(textureDimensions(voxels));
  let corner = vec3f(brick * BRICK);
  let ramp = visibility.ramp;
  let least = visibility.firstVisible - MARGIN;
  // For each axis, a bit for each of the five planes that holds such a voxel.
  var planes = vec3u();
  for (var z = 0.0; z <= BRICK; z += 1) {
    for (var y = 0.0; y <= BRICK; y += 1) {
      let row = rowAt(corner + vec3f(0, y, z), voxel);
      let bits = dot(select(vec4u(), vec4u(1, 2, 4, 8), row.four * ramp.x + ramp.y >= vec4f(least)), vec4u(1))
        + select(0u, 16, row.fifth * ramp.x + ramp.y >= least);
      planes |= select(vec3u(), vec3u(bits, 1u << u32(y), 1u << u32(z)), bits > 0);
    }
  }
  // Rounding may have found none.
  planes = select(planes, vec3u(31), planes == vec3u());
  let low = max(firstTrailingBit(planes), vec3u(1)) - 1;
  let high = min(firstLeadingBit(planes) + 1, vec3u(BRICK));
  return Part(brick * BRICK + low, brick * BRICK + high);
}

// A brick's packed part, or zeros if nothing in it shows.
fn valueAt(brick: vec3u) -> vec4u {
  let range = rangeOnRamp(brick, visibility.ramp) + vec2f(-MARGIN, MARGIN);
  let entries = vec2u(clamp(range, vec2f(), vec2f(f32(arrayLength(&visibleBefore) - 2))));
  if (visibleBefore[entries.y + 1] == visibleBefore[entries.x]) { return vec4u(); }
  var part = Part(brick * BRICK, (brick + 1) * BRICK);
  if (f32(entries.x) < visibility.firstVisible) { part = visiblePartOf(brick); }
  return packPart(part).xyxy;
}

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let brick = brickOf(id);
  if (any(brick >= textureDimensions(ranges))) { return; }
  let part = valueAt(brick).xy;
  if (part.y != 0) { list.parts[atomicAdd(&list.count, 1)] = part; }
}
