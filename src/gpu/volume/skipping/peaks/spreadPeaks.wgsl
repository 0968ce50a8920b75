var field: texture_storage_3d<rgba8unorm, write>;
// A unit vector. The shader runs once along each axis.
var<uniform> axis: vec3f;

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = brickOf(id);
  if (any(index >= textureDimensions(field))) { return; }
  let brick = vec3f(index);
  let perBrick = 1 / vec3f(textureDimensions(field));
  var found = peaksAt(brick, perBrick);
  for (var reach = 1.0; reach <= PEAK_REACHES.w; reach += 1) {
    let further = max(peaksAt(brick + axis * reach, perBrick), peaksAt(brick - axis * reach, perBrick));
    found = max(found, further * step(vec4f(reach), PEAK_REACHES));
  }
  textureStore(field, index, found);
}
