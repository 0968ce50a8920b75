// Where alpha is 0, the layers below show.
@fragment
fn main(in: VertexOutput) -> @location(0) vec4f {
  let p = (in.uv - 0.5) * view.size / view.size.y;
  let r = length(p);
  let wave = sin(r * 40 - view.time * 2);
  let alpha = smoothstep(0.6, 0.9, wave) * exp(-r * 2);
  let color = 0.7 + 0.3 * cos(r * 9 + vec3f(0, 2, 4));
  return vec4f(color * alpha, alpha);
}
