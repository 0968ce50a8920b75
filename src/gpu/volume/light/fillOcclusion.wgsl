// For each cell, from where the light of an even sky reaches it. Alpha is the mean over all directions, and the rest is
// the mean of each direction times its share, stretched and shifted into 0..1.

// In cells. Matter any farther away casts no shade.
const REACH = 8.0;
const DIRECTIONS = 14u;

// To the middles of a cube's faces, and to its corners.
fn directionNumber(number: u32) -> vec3f {
  let toFace = vec3f(vec3(0u, 1, 2) == vec3(number >> 1)) * (f32(number & 1) * 2 - 1);
  let toCorner = (vec3f((vec3(number - 6) & vec3(1u, 2, 4)) > vec3u()) * 2 - 1) * inverseSqrt(3.0);
  return select(toCorner, toFace, number < 6);
}

// Light is only ever looked up within two or three cells of matter.
fn isNearMatter(at: vec3f, across: vec3f) -> bool {
  var sum = opacityAt(at);
  for (var number = 0u; number < DIRECTIONS; number++) { sum += opacityAt(at + directionNumber(number) * across * 2.4); }
  return sum > 0;
}

fn valueAt(cell: vec3u) -> vec4f {
  let across = 1 / lightVolume.size;
  let at = (vec3f(cell) + 0.5) * across;
  var sum = vec4f(0, 0, 0, f32(DIRECTIONS));
  let count = select(0, DIRECTIONS, isNearMatter(at, across));
  for (var number = 0u; number < count; number++) {
    let direction = directionNumber(number);
    var light = 1.0;
    for (var reach = 0.5; reach < REACH && light > 0.01; reach += 1) { light *= 1 - opacityAt(at + direction * across * reach); }
    sum -= vec4f(direction, 1) * (1 - light);
  }
  let mean = sum / f32(DIRECTIONS);
  return vec4f(mean.xyz * BEND_STRETCH + 0.5, mean.w);
}
