// Skins and morph targets. The pose has three entries for each joint, and one for each weight.

var gpuViewsPose: texture_2d<f32>;
var gpuViewsMorphs: texture_2d<f32>;

fn gpuViewsEntry(table: texture_2d<f32>, index: u32) -> vec4f {
  return textureLoad(table, vec2u(index % 2048u, index / 2048u), 0);
}

fn gpuViewsJoints(first: f32, joints: vec4f, weights: vec4f) -> mat3x4f {
  var rows = mat3x4f();
  for (var index = 0; index < 4; index++) {
    let entry = u32(first + joints[index] * 3);
    rows += weights[index] * mat3x4f(
      gpuViewsEntry(gpuViewsPose, entry), gpuViewsEntry(gpuViewsPose, entry + 1), gpuViewsEntry(gpuViewsPose, entry + 2));
  }
  return rows;
}

fn gpuViewsMorph(own: GpuViewsSurface, vertex: u32, firstWeight: u32, targetCount: u32) -> GpuViewsSurface {
  var morphed = own;
  for (var index = 0u; index < targetCount; index++) {
    let weight = gpuViewsEntry(gpuViewsPose, firstWeight + index).x;
    if weight == 0 { continue; }
    let entry = (vertex * targetCount + index) * 2;
    morphed.world += weight * gpuViewsEntry(gpuViewsMorphs, entry).xyz;
    morphed.normal += weight * gpuViewsEntry(gpuViewsMorphs, entry + 1).xyz;
  }
  return morphed;
}
