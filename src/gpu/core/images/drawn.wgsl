// A canvas would have taken these faults out of what a view drew: NaN, infinity, and an alpha beyond its range.
fn asDrawn(texel: vec4f) -> vec4f {
  // A compiler may assume that no float is NaN, so only the bits can tell.
  let isNan = (bitcast<vec4u>(texel) & vec4u(0x7fffffff)) > vec4u(0x7f800000);
  return clamp(select(texel, vec4f(), isNan), vec4f(vec3f(-65504), 0), vec4f(vec3f(65504), 1));
}
