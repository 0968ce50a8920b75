var field: texture_storage_3d<rgba8unorm, write>;
// From a texel to a share of the window, which is turned round when the least value is sought.
var<uniform> ramp: vec2f;

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let brick = brickOf(id);
  if (any(brick >= textureDimensions(field))) { return; }
  textureStore(field, brick, vec4f(saturate(rangeOnRamp(brick, ramp).y)));
}
