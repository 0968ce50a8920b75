var light: texture_2d<f32>;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  return textureLoad(light, vec2u(in.position.xy), 0);
}
