// From the mean of the paths, in premultiplied linear light, to the picture.

// Brightness above this is eased towards white.
const SHOULDER = 0.7;

var light: texture_2d<f32>;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let mean = textureLoad(light, vec2u(in.position.xy), 0);
  let color = mean.rgb / max(mean.a, 1e-6);
  let excess = max(color - SHOULDER, vec3f());
  let eased = min(color, vec3f(SHOULDER)) + excess / (1 + excess / (1 - SHOULDER));
  return vec4f(encodeSrgb(eased), 1) * saturate(mean.a);
}
