// Colours are sRGB, as CSS gives them. The matrices are Björn Ottosson's.

fn toLinear(color: vec3f) -> vec3f {
  return decodeSrgb(color);
}

fn fromLinear(light: vec3f) -> vec3f {
  return encodeSrgb(light);
}

fn toOklab(color: vec3f) -> vec3f {
  let cones = toLinear(color) * mat3x3f(0.4122215, 0.5363325, 0.051446, 0.2119035, 0.6806995, 0.107397, 0.0883025, 0.2817188, 0.6299787);
  let roots = pow(max(cones, vec3f(1e-12)), vec3f(1.0 / 3));
  return roots * mat3x3f(0.2104543, 0.7936178, -0.004072, 1.9779985, -2.4285922, 0.4505937, 0.025904, 0.7827718, -0.8086758);
}

fn fromOklab(lab: vec3f) -> vec3f {
  let roots = lab * mat3x3f(1, 0.3963378, 0.2158038, 1, -0.1055613, -0.0638542, 1, -0.0894842, -1.2914855);
  return fromLinear((roots * roots * roots) * mat3x3f(4.0767417, -3.3077116, 0.2309699, -1.268438, 2.6097574, -0.3413194, -0.0041961, -0.7034186, 1.7076147));
}

fn mixOklab(one: vec3f, other: vec3f, share: f32) -> vec3f {
  return fromOklab(mix(toOklab(one), toOklab(other), share));
}

fn luma(color: vec3f) -> f32 {
  return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}
