var shadows: texture_3d<f32>;

fn keyReaching(point: vec3f, away: vec3f) -> f32 {
  let at = lightVolume.toShadow * vec4f(lifted(point, away), 1);
  // The slices past the last in use hold what an earlier light left.
  return textureSampleLevel(shadows, smoothly, vec3f(at.xy, smaller(at.z, lightVolume.lastShadowSlice)), 0).r;
}
