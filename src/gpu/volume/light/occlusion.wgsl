// As fillOcclusion.wgsl wrote it.
var occlusion: texture_3d<f32>;

// That is the light of the most open half of the sky, so level ground gets it all.
fn skyReaching(point: vec3f, away: vec3f) -> f32 {
  let sky = textureSampleLevel(occlusion, smoothly, placeInLightVolume(lifted(point, away)), 0);
  return smaller(sky.a + length(sky.xyz - 0.5) * (2 / BEND_STRETCH), 1);
}
