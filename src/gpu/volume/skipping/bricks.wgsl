// A brick is the space between 5 × 5 × 5 voxel centres, so every interpolated value in it lies within the
// range of those voxels. Neighbouring bricks share a face of voxels.
const BRICK = 4;

// The least and greatest texel of each brick.
var ranges: texture_3d<f32>;

// The ends of a brick's values, on a ramp.
fn rangeOnRamp(brick: vec3u, ramp: vec2f) -> vec2f {
  let ends = textureLoad(ranges, brick, 0).rg * ramp.x + ramp.y;
  return vec2f(min(ends.x, ends.y), max(ends.x, ends.y));
}

// The part of a brick in which anything shows, in voxels.
struct Part {
  low: vec3u,
  high: vec3u,
}

// Its lowest corner takes 16 bits for each axis, and each of its sides three.
fn packPart(part: Part) -> vec2u {
  let sides = part.high - part.low;
  return vec2u(part.low.x | (part.low.y << 16), part.low.z | (sides.x << 16) | (sides.y << 19) | (sides.z << 22));
}

fn unpackPart(words: vec2u) -> Part {
  let low = vec3u(words.x & 0xffff, words.x >> 16, words.y & 0xffff);
  return Part(low, low + (vec3u(words.y >> 16, words.y >> 19, words.y >> 22) & vec3(7)));
}
