// Thresholds from 0 to 1, by a pixel's whole-numbered place.

// Bayer's matrix of 8 × 8.
fn bayer(pixel: vec2f) -> f32 {
  let place = vec2u(vec2i(floor(pixel)) & vec2(7));
  let crossed = place.x ^ place.y;
  var rank = 0u;
  for (var bit = 0u; bit < 3; bit++) { rank = rank * 4 + ((crossed >> bit) & 1) * 2 + ((place.y >> bit) & 1); }
  return (f32(rank) + 0.5) / 64;
}

// With no pattern that the eye finds. The steps are the inverse powers of the plastic number.
fn evenNoise(pixel: vec2f) -> f32 {
  return fract(dot(floor(pixel), vec2f(0.7548777, 0.5698403)));
}

// Hides the bands of an 8-bit display. A colour that it can show exactly stays as it is.
fn dithered(color: vec3f, pixel: vec2f) -> vec3f {
  return color + (evenNoise(pixel) - 0.5) * (0.8 / 255);
}
