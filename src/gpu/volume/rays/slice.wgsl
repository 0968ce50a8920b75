override COLOR = false;

@group(0) @binding(6) var colors: texture_3d<f32>;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let point = toVoxelSpace(offsetAt(in.uv));
  let across = dpdx(point) * scene.outline;
  let down = dpdy(point) * scene.outline;
  var color = greyOf(texelAt((point + 0.5) / scene.size) * scene.ramp.x + scene.ramp.y);
  if (COLOR) {
    let channels = textureSampleLevel(colors, voxelSampler, (point + 0.5) / scene.size, 0).rgb;
    color = vec4f(saturate(channels * scene.ramp.x + scene.ramp.y), 1);
  }
  color *= f32(isInside(point, scene.size));
  if (FUSION) { color = withFusion(color, fusionAt(point)); }
  if (LABELS) {
    let label = labelAt(point);
    let around = vec4u(labelAt(point + across), labelAt(point - across), labelAt(point + down), labelAt(point - down));
    color = withLabel(color, label, select(scene.labelOpacity, 1, any(around != vec4u(label))));
  }
  return color;
}
