// Between layers, colours are premultiplied.

var smoothly: sampler;
// What is under the effect that is running, at its own pixel.
var<private> underneath: vec4f;

fn premultiplied(color: vec4f) -> vec4f {
  return vec4f(color.rgb, 1) * select(select(color.a, 1, color.a > 1), 0, color.a < 0);
}

fn straight(color: vec4f) -> vec4f {
  return vec4f(color.rgb / (color.a + 1e-9), color.a);
}

fn laidOver(under: vec4f, top: vec4f) -> vec4f {
  return top + under * (1 - top.a);
}
