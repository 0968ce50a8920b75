// Stores `valueAt` for each texel of a 3D texture. FORMAT is replaced.
var filled: texture_storage_3d<FORMAT, write>;

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = brickOf(id);
  if (all(texel < textureDimensions(filled))) { textureStore(filled, texel, valueAt(texel)); }
}
