var shadows: texture_3d<f32>;

fn keyReaching(point: vec3f, away: vec3f) -> f32 {
  return textureSampleLevel(shadows, smoothly, lightVolume.toShadow * vec4f(lifted(point, away), 1), 0).r;
}
