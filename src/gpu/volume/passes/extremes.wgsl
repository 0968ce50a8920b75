// For inner loops. `min`, `max` and `clamp` must mind NaN, which makes them four times as slow as these on
// SwiftShader. Elsewhere they cost the same.

fn greaterOf(one: vec4f, other: vec4f) -> vec4f {
  return select(one, other, other > one);
}

fn lesserOf(one: vec4f, other: vec4f) -> vec4f {
  return select(one, other, other < one);
}

fn larger(one: f32, other: f32) -> f32 {
  return select(one, other, other > one);
}

fn smaller(one: f32, other: f32) -> f32 {
  return select(one, other, other < one);
}

fn largestOf(four: vec4f) -> f32 {
  return larger(larger(four.x, four.y), larger(four.z, four.w));
}

fn smallestOf(four: vec4f) -> f32 {
  return smaller(smaller(four.x, four.y), smaller(four.z, four.w));
}

fn within(range: vec2f, four: vec4f) -> vec4f {
  return lesserOf(greaterOf(four, range.xxxx), range.yyyy);
}
