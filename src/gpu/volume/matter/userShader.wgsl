// Calls the user's `classify` for each segment that the transfer function does not leave clear.

struct VolumePoint {
  // In the volume's units.
  value: f32,
  // In LPS millimetres.
  position: vec3f,
  // What the transfer function gave: a colour that is not premultiplied, and the opacity of one millimetre.
  color: vec4f,
}

fn gradientOfPoint(point: VolumePoint) -> vec3f {
  return realGradientAt(point.position - scene.origin);
}

fn withUserShader(matter: Matter, ray: Ray) -> Matter {
  var changed = matter;
  for (var index = 0; index < 4; index++) {
    let segment = changed.segments[index];
    if (segment.a <= 0) { continue; }
    let millimetres = matter.lengths[index];
    let value = tableEnds[MAIN].firstValue + matter.entries[index] * tableEnds[MAIN].valuesPerEntry;
    let position = scene.origin + pointOn(ray, matter.places[index]);
    let color = classify(VolumePoint(value, position, vec4f(segment.rgb / segment.a, opacityOf(segment.a, millimetres))));
    changed.segments[index] = vec4f(saturate(color.rgb), 1) * depthOf(color.a, millimetres);
  }
  return changed;
}
