// Has brickVoxels.wgsl read a label map, which no sampler can.

var voxels: texture_3d<u32>;

fn texelAt(at: vec3f) -> f32 {
  let size = textureDimensions(voxels);
  return f32(textureLoad(voxels, min(vec3u(at * vec3f(size)), size - 1), 0).r);
}
