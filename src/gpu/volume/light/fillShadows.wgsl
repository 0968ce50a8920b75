// The share of the key light that reaches each cell.
var cells: texture_storage_3d<rgba8unorm, write>;

// Each invocation follows one beam from front to back.
@compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = vec3f(textureDimensions(cells));
  if (any(vec2f(id.xy) >= size.xy)) { return; }
  let first = placeInLightVolume(lightVolume.fromShadow * vec4f((vec3f(vec2f(id.xy), 0) + 0.5) / size, 1));
  let stride = lightVolume.fromShadow[2] / (size.z * lightVolume.cell * lightVolume.size);
  var light = 1.0;
  for (var slice = 0u; slice < lightVolume.shadowSlices; slice++) {
    let at = first + stride * f32(slice);
    var opacity = 0.0;
    if (all((at > vec3f()) & (at < vec3f(1))) & (light > 1e-3)) { opacity = opacityAt(at); }
    textureStore(cells, vec3u(id.xy, slice), vec4f(light * (1 - opacity / 2)));
    light *= 1 - opacity;
  }
}
