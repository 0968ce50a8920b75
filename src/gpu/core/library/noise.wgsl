// Each noise has features about one unit across.

// From 0 to 1.
fn valueNoise(point: vec2f) -> f32 {
  let cell = floor(point);
  let inside = point - cell;
  let share = inside * inside * inside * (inside * (inside * 6 - 15) + 10);
  let top = mix(hash(cell), hash(cell + vec2f(1, 0)), share.x);
  let bottom = mix(hash(cell + vec2f(0, 1)), hash(cell + 1), share.x);
  return mix(top, bottom, share.y);
}

fn simplexCorner(corner: vec2f, point: vec2f) -> f32 {
  let offset = point - (corner - (corner.x + corner.y) * 0.211324865);
  let nearness = 0.5 - dot(offset, offset);
  let weight = select(0, nearness * nearness, nearness > 0);
  // A random point on the outline of a diamond is nearly as even in its direction as one on a circle, and far cheaper.
  let turn = 2 * hash(corner) - 1;
  let across = 1 - 2 * abs(turn);
  let slope = vec2f(across, select(abs(across) - 1, 1 - abs(across), turn > 0));
  return weight * weight * dot(slope, offset) * (1.85 - 0.85 * dot(slope, slope));
}

// From -1 to 1.
fn simplexNoise(point: vec2f) -> f32 {
  let skewed = point + (point.x + point.y) * 0.366025404;
  let cell = floor(skewed);
  let middle = cell + select(vec2f(0, 1), vec2f(1, 0), skewed.x - cell.x > skewed.y - cell.y);
  return 99 * (simplexCorner(cell, point) + simplexCorner(middle, point) + simplexCorner(cell + 1, point));
}

// The distances to the nearest and the second nearest of scattered points, which circle once as `phase` goes up by 1.
fn cellularNoise(point: vec2f, phase: f32) -> vec2f {
  var nearest = vec2f(8);
  for (var index = 0; index < 9; index++) {
    let cell = floor(point) + vec2f(vec2(index % 3, index / 3) - 1);
    let away = distance(point, cell + 0.5 + 0.38 * sin(6.2831853 * (hash2(cell) + fract(phase))));
    nearest = vec2f(min(nearest.x, away), min(nearest.y, max(nearest.x, away)));
  }
  return nearest;
}

// Octaves of value noise, each twice as fine and half as strong. From 0 to 1.
fn fbm(point: vec2f, octaves: i32) -> f32 {
  var sum = vec2f();
  var place = point;
  var strength = 1.0;
  for (var octave = 0; octave < octaves; octave++) {
    sum += vec2f(valueNoise(place), 1) * strength;
    // Turning each octave hides the grid.
    place = mat2x2f(1.6, 1.2, -1.2, 1.6) * place + 17.3;
    strength /= 2;
  }
  return sum.x / sum.y;
}
