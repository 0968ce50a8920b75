var roughness: texture_2d<f32>;

// Lists the quads that blending would get wrong.
@compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = id.xy * 2;
  let at = vec2f(corner + 1) * blending.scale + blending.offset;
  if (all(corner < casting.size) & (textureSampleLevel(roughness, smoothly, at, 0).r > 0.5)) { put(reserve(1), corner); }
}
