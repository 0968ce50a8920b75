struct Conversion {
  matrix: mat3x3f,
  // Each is 0 or 1.
  clamps: f32,
  premultiplies: f32,
  decodes: f32,
  hasCurves: f32,
}

@group(0) @binding(0) var<uniform> conversion: Conversion;
@group(0) @binding(1) var stored: texture_2d<f32>;
// One row, from stored values to linear light.
@group(0) @binding(2) var curves: texture_2d<f32>;

fn throughCurve(color: vec3f, channel: u32) -> f32 {
  let last = textureDimensions(curves).x - 1;
  let place = saturate(color[channel]) * f32(last);
  let low = min(u32(place), last - 1);
  return mix(textureLoad(curves, vec2(low, 0), 0), textureLoad(curves, vec2(low + 1, 0), 0), place - f32(low))[channel];
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let texel = textureLoad(stored, vec2u(in.position.xy), 0);
  var light: vec3f;
  if (conversion.hasCurves > 0) {
    light = vec3f(throughCurve(texel.rgb, 0), throughCurve(texel.rgb, 1), throughCurve(texel.rgb, 2));
  } else {
    light = decodeSrgb(texel.rgb);
  }
  var color = encodeSrgb(conversion.matrix * light);
  if (conversion.clamps > 0) { color = saturate(color); }
  if (conversion.premultiplies > 0) { color *= texel.a; }
  if (conversion.decodes > 0) { color = decodeSrgb(color); }
  return vec4f(color, texel.a);
}
