// The curve is mirrored below zero, where the colours beyond sRGB lie.

fn decodeSrgb(encoded: vec3f) -> vec3f {
  return select(sign(encoded) * pow((abs(encoded) + 0.055) / 1.055, vec3f(2.4)), encoded / 12.92, abs(encoded) <= vec3f(0.04045));
}

fn encodeSrgb(light: vec3f) -> vec3f {
  return select(sign(light) * (1.055 * pow(abs(light), vec3f(1 / 2.4)) - 0.055), light * 12.92, abs(light) <= vec3f(0.0031308));
}
