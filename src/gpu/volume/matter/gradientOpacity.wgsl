struct GradientOpacity {
  count: u32,
  // In order. Each has a gradient's length in x, and the factor for it in y.
  points: array<vec4f, 32>,
}

var<uniform> gradientOpacity: GradientOpacity;

fn factorFor(steepness: f32) -> f32 {
  var factor = gradientOpacity.points[0].y;
  for (var index = 1u; index < gradientOpacity.count; index++) {
    let before = gradientOpacity.points[index - 1];
    let rise = gradientOpacity.points[index] - before;
    factor += rise.y * saturate((steepness - before.x) / max(rise.x, 1e-20));
  }
  return factor;
}

fn withGradientOpacity(matter: Matter, ray: Ray) -> Matter {
  var changed = matter;
  for (var index = 0; index < 4; index++) {
    let depth = changed.segments[index].a;
    if (depth <= 0) { continue; }
    let millimetres = matter.lengths[index];
    let factor = factorFor(length(realGradientAt(pointOn(ray, matter.places[index]))));
    changed.segments[index] *= min(depthOf(factor * opacityOf(depth, millimetres), millimetres) / depth, 1);
  }
  return changed;
}
