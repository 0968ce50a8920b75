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
