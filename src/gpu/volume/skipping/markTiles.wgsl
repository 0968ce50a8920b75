// Sets the bits of the slabs that each listed brick reaches into, in every tile that it covers.

struct BrickList {
  count: u32,
  parts: array<vec2u>,
}

var<storage> list: BrickList;
var<storage, read_write> slabBits: array<atomic<u32>>;
// From voxel space to millimetres right, down and deep from the camera's target.
var<uniform> toView: mat4x3f;

struct Box {
  low: vec3f,
  high: vec3f,
}

// An atlas replaces these two.
fn isDrawn(part: Part) -> bool {
  return true;
}

fn boxInVoxels(part: Part) -> Box {
  // A volume begins half a voxel before its first brick.
  return Box(select(vec3f(part.low), vec3f(-0.5), part.low == vec3u()), vec3f(part.high));
}

fn boxInView(part: Part) -> Box {
  let box = boxInVoxels(part);
  let reach = (box.high - box.low) / 2;
  let centre = toView * vec4f(box.low + reach, 1);
  let extent = mat3x3f(abs(toView[0]), abs(toView[1]), abs(toView[2])) * reach;
  return Box(centre - extent, centre + extent);
}

// Left, top, right and bottom, in tiles.
fn outlineOf(box: Box) -> vec4f {
  let depths = vec4f(box.low.z, box.high.z, 0, 0);
  let scales = 1 / greaterOf(1 + depths * (scene.perspective / scene.eyeDistance), vec4f(1e-3));
  let sides = vec4f(box.low.xy, box.high.xy);
  let outer = vec4f(lesserOf(sides * scales.x, sides * scales.y).xy, greaterOf(sides * scales.x, sides * scales.y).zw);
  let middle = scene.pixels.xyxy / (2 * tiling.side);
  return middle + outer * middle / vec2f(scene.halfWidth, scene.halfHeight).xyxy;
}

// Left, top, right and bottom. As of slabs, each range has its first and the one after its last.
fn tilesOf(box: Box) -> vec4u {
  return vec4u(lesserOf(greaterOf(outlineOf(box) + vec4f(0, 0, 1, 1), vec4f()), vec4f(tiling.counts.xyxy)));
}

fn slabsOf(box: Box) -> vec2u {
  let depths = vec4f(box.low.z, box.high.z, 0, 0);
  return vec2u(within(vec2f(0, SLABS), (depths - tiling.nearestDepth) / tiling.slabDepth + vec4f(0, 1, 0, 0)).xy);
}

fn mark(box: Box) {
  let tiles = tilesOf(box);
  let slabs = slabsOf(box);
  for (var word = slabs.x >> 5; word * 32 < slabs.y; word++) {
    let lowestBit = max(slabs.x, word * 32) - word * 32;
    let unusedBits = (word + 1) * 32 - min(slabs.y, (word + 1) * 32);
    let bits = (0xffffffffu << lowestBit) & (0xffffffffu >> unusedBits);
    for (var y = tiles.y; y < tiles.w; y++) {
      for (var x = tiles.x; x < tiles.z; x++) { atomicOr(&slabBits[firstWordOf(vec2(x, y)) + word], bits); }
    }
  }
}

// Only the GPU knows how long the list is, so each invocation takes as many bricks as fall to it.
@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var index = id.x; index < list.count; index += groups.x * 64) {
    let part = unpackPart(list.parts[index]);
    if (isDrawn(part)) { mark(boxInView(part)); }
  }
}
