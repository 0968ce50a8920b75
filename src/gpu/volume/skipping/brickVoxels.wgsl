// Reads a brick's voxels, a row of five at a time.

var voxels: texture_3d<f32>;
// Reading through a sampler is quicker than loading.
var nearest: sampler;

fn texelAt(at: vec3f) -> f32 {
  let texel = textureSampleLevel(voxels, nearest, at, 0);
  return texel.r + texel.g;
}

struct Row {
  four: vec4f,
  fifth: f32,
}

// `voxel` is the size of one in the texture.
fn rowAt(first: vec3f, voxel: vec3f) -> Row {
  let at = (first + 0.5) * voxel;
  let across = vec3f(voxel.x, 0, 0);
  let four = vec4f(texelAt(at), texelAt(at + across), texelAt(at + 2 * across), texelAt(at + 3 * across));
  return Row(four, texelAt(at + 4 * across));
}
