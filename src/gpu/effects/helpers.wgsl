// What every effect may call.

// From uv to a space with square units, its origin in the middle, and the view's shorter side one unit long.
fn centered(uv: vec2f) -> vec2f {
  return (uv - 0.5) * view.size * pixelWidth();
}

fn uncentered(point: vec2f) -> vec2f {
  return point / (view.size * pixelWidth()) + 0.5;
}

// In that space.
fn pixelWidth() -> f32 {
  return 1 / min(view.size.x, view.size.y);
}

// Neither colour is premultiplied.
fn over(top: vec4f, under: vec4f) -> vec4f {
  let alpha = top.a + under.a * (1 - top.a);
  return vec4f(mix(under.rgb, top.rgb, top.a / max(alpha, 1e-6)), alpha);
}

// Adds light of any strength to a colour, which may be transparent.
fn lit(color: vec4f, light: vec3f) -> vec4f {
  let glow = 1 - exp(-light);
  let alpha = color.a + max(glow.r, max(glow.g, glow.b)) * (1 - color.a);
  return vec4f((glow + color.rgb * color.a * (1 - glow)) / max(alpha, 1e-6), alpha);
}
