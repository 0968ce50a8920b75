// Two channels would do, but compatibility mode cannot store to such a format.
var ranges: texture_storage_3d<rgba32float, write>;
var voxels: texture_3d<f32>;
// Reading through a sampler is quicker than loading.
var nearest: sampler;

fn texelAt(at: vec3f) -> f32 {
  let texel = textureSampleLevel(voxels, nearest, at, 0);
  return texel.r + texel.g;
}

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) brick: vec3u) {
  if (any(brick >= textureDimensions(ranges))) { return; }
  let voxel = 1 / vec3f(textureDimensions(voxels));
  let first = (vec3f(brick * BRICK) + 0.5) * voxel;

  var range = vec2f(3e38, -3e38);
  for (var z = 0.0; z <= BRICK; z += 1) {
    for (var y = 0.0; y <= BRICK; y += 1) {
      for (var x = 0.0; x <= BRICK; x += 1) {
        let value = texelAt(first + vec3f(x, y, z) * voxel);
        range = vec2f(smaller(range.x, value), larger(range.y, value));
      }
    }
  }
  textureStore(ranges, brick, vec4f(range, 0, 0));
}
