// Each noise has features about one unit across.

// From 0 to 1.
fn valueNoise(point: vec2f) -> f32 {
  let cell = floor(point);
  let inside = point - cell;
  let share = inside * inside * inside * (inside * (inside * 6 - 15) + 10);
  let topSeed = seedOfCell(cell);
  let bottomSeed = topSeed + SEED_STEPS.y;
  let top = mix(hashOfSeed(topSeed), hashOfSeed(topSeed + SEED_STEPS.x), share.x);
  let bottom = mix(hashOfSeed(bottomSeed), hashOfSeed(bottomSeed + SEED_STEPS.x), share.x);
  return mix(top, bottom, share.y);
}

// `offset` leads from the corner to the point.
fn simplexCorner(seed: u32, offset: vec2f) -> f32 {
  let nearness = 0.5 - dot(offset, offset);
  let weight = select(0, nearness * nearness, nearness > 0);
  // A random point on the outline of a diamond is nearly as even in its direction as one on a circle, and far cheaper.
  let turn = 2 * hashOfSeed(seed) - 1;
  let across = 1 - 2 * abs(turn);
  let slope = vec2f(across, select(abs(across) - 1, 1 - abs(across), turn > 0));
  return weight * weight * dot(slope, offset) * (1.85 - 0.85 * dot(slope, slope));
}

// From -1 to 1.
fn simplexNoise(point: vec2f) -> f32 {
  let skewed = point + (point.x + point.y) * 0.366025404;
  let cell = floor(skewed);
  const unskew = 0.211324865;
  let offset = point - (cell - (cell.x + cell.y) * unskew);
  let seed = seedOfCell(cell);
  let goesAlongX = offset.x > offset.y;
  let middleSeed = seed + select(SEED_STEPS.y, SEED_STEPS.x, goesAlongX);
  let first = simplexCorner(seed, offset);
  let middle = simplexCorner(middleSeed, offset + unskew - select(vec2f(0, 1), vec2f(1, 0), goesAlongX));
  let last = simplexCorner(seed + SEED_STEPS.x + SEED_STEPS.y, offset + (2 * unskew - 1));
  return 99 * (first + middle + last);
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
