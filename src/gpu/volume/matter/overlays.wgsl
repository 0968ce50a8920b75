// A label map and a fused volume, as matter.

fn spanOfOverlays(ray: Ray) -> vec2f {
  var span = vec2f();
  if (LABELS) { span = trackIn(LABEL_GRID, ray).span; }
  if (FUSION) { span = joined(span, trackIn(FUSION_GRID, ray).span); }
  return span;
}

// A label has no values to take a gradient from, so this weighs up where around the point the same label is.
fn surfaceOfLabel(point: vec3f, label: u32) -> Surface {
  if (!LIT) { return Surface(point, vec3f(), 0); }
  let voxel = voxelIn(LABEL_GRID, point);
  var slope = vec3f();
  for (var index = 0; index < 27; index++) {
    let offset = vec3f(vec3(index % 3, index / 3 % 3, index / 9) - 1);
    let weight = inverseSqrt(max(dot(offset, offset), 1));
    slope += offset * weight * f32(labelIn(voxel + offset * weight * 2.2) == label);
  }
  return Surface(point, (slope * scene.grids[LABEL_GRID].toVoxel).xyz, saturate(length(slope) * 100));
}

fn labelMatter(ray: Ray, point: vec3f) -> vec4f {
  let label = labelAt(point);
  let color = colorOfLabel(label);
  var matter = vec4f(color.rgb, 1) * -log(max(1 - color.a * overlays.labelOpacity, 1e-9));
  if (SHADED && color.a > 0) { matter = shaded(matter, lightOn(surfaceOfLabel(point, label), -ray.direction)); }
  return matter;
}

fn fusionMatter(point: vec3f) -> vec4f {
  let share = fusionAt(point);
  return vec4f(colorOfFusion(share), 1) * (share * share * overlays.fusionOpacity);
}

fn overlaysIn(ray: Ray, run: Run, light: f32) -> mat4x4f {
  let starts = within(ray.span, run.starts);
  let ends = within(ray.span, run.ends);
  var segments = mat4x4f();
  for (var index = 0; index < 4; index++) {
    let point = pointOn(ray, (starts[index] + ends[index]) / 2);
    if (LABELS) { segments[index] += labelMatter(ray, point); }
    if (FUSION) { segments[index] += fusionMatter(point); }
  }
  return scaled(segments, ends - starts);
}
