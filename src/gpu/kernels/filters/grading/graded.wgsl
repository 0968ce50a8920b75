// For a kernel whose grade(color) is known only for the colours of sRGB. A photo's other colours are mirrored in that
// gamut's edge, graded, and mirrored back. So a grade that changes little keeps them, and a grey one greys them.
fn pixel(at: vec2i) -> vec4f {
  let color = image(at);
  if (!gpuViewsIsWideGamut) { return vec4f(grade(color.rgb), color.a); }
  let edge = saturate(color.rgb);
  // A loop, since each call is compiled as a copy.
  var sum = vec3f();
  for (var side = 0; side < select(1, 2, any(edge != color.rgb)); side++) {
    let graded = grade(select(2 * edge - color.rgb, edge, side == 0));
    sum = select(2 * sum - graded, graded, side == 0);
  }
  return vec4f(sum, color.a);
}
