// As fillOcclusion.wgsl wrote it.
var occlusion: texture_3d<f32>;

// For a surface, that is the light of the half of the sky that it faces. Level ground gets it all.
fn skyReaching(point: vec3f, normal: vec3f) -> f32 {
  let sky = textureSampleLevel(occlusion, smoothly, placeInLightVolume(lifted(point, normal)), 0);
  return larger(smaller(sky.a + dot(sky.xyz - 0.5, normal) * (2 / BEND_STRETCH), 1), 0);
}
