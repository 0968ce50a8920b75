// Many phones cannot filter 32-bit floats, so buffers are filtered here, from single texels.

fn gl_texel(buffer: texture_2d<f32>, at: vec2f, level: i32, repeats: bool) -> vec4f {
  let size = vec2f(textureDimensions(buffer, level));
  let wrapped = select(at, at - size * floor((at + 0.5) / size), repeats);
  return textureLoad(buffer, vec2i(clamp(wrapped, vec2f(0), size - 1)), level);
}

fn gl_nearest(buffer: texture_2d<f32>, point: vec2f, repeats: bool) -> vec4f {
  return gl_texel(buffer, floor(point * vec2f(textureDimensions(buffer))), 0, repeats);
}

fn gl_bilinear(buffer: texture_2d<f32>, point: vec2f, level: i32, repeats: bool) -> vec4f {
  let place = point * vec2f(textureDimensions(buffer, level)) - 0.5;
  // A GPU has 8 bits between two texels. Shaders that keep state rely on that to read one texel exactly.
  let snapped = select(place, round(place), abs(place - round(place)) < vec2f(1.0 / 512));
  let low = floor(snapped);
  let share = snapped - low;
  let high = ceil(snapped);
  let first = gl_texel(buffer, low, level, repeats);
  if all(low == high) { return first; }
  let below = mix(first, gl_texel(buffer, vec2f(high.x, low.y), level, repeats), share.x);
  let above = mix(gl_texel(buffer, vec2f(low.x, high.y), level, repeats), gl_texel(buffer, high, level, repeats), share.x);
  return mix(below, above, share.y);
}

fn gl_trilinear(buffer: texture_2d<f32>, point: vec2f, detail: f32, repeats: bool) -> vec4f {
  let level = clamp(detail, 0, f32(textureNumLevels(buffer) - 1));
  let finer = gl_bilinear(buffer, point, i32(level), repeats);
  if fract(level) == 0 { return finer; }
  return mix(finer, gl_bilinear(buffer, point, i32(level) + 1, repeats), fract(level));
}

fn gl_detail(buffer: texture_2d<f32>, alongX: vec2f, alongY: vec2f) -> f32 {
  let size = vec2f(textureDimensions(buffer));
  return log2(max(max(length(alongX * size), length(alongY * size)), 1e-20));
}
