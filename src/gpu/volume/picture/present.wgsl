// Set when the target encodes sRGB, to undo the encoding that the picture already has.
override DECODE = false;

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;
// The pixels of the picture that were drawn, which for a draft are not all.
@group(0) @binding(2) var<uniform> drawn: vec2f;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let color = textureSample(picture, smoothly, min(in.uv * drawn, drawn - 0.5) / vec2f(textureDimensions(picture)));
  if (DECODE) { return vec4f(decodeSrgb(color.rgb), color.a); }
  return color;
}
