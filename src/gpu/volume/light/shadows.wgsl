var shadows: texture_3d<f32>;

fn keyReaching(point: vec3f, normal: vec3f) -> f32 {
  return textureSampleLevel(shadows, smoothly, lightVolume.toShadow * vec4f(lifted(point, normal), 1), 0).r;
}
