// Fills a picture from a sparse one.

struct Blending {
  // From a pixel to a place in the sparse picture.
  scale: vec2f,
  offset: vec2f,
}

var<uniform> blending: Blending;
var sparse: texture_2d<f32>;
var smoothly: sampler;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  return textureSampleLevel(sparse, smoothly, in.position.xy * blending.scale + blending.offset, 0);
}

var roughness: texture_2d<f32>;

// Whether blending would get the quad at this corner wrong.
fn isRough(corner: vec2u) -> bool {
  return textureSampleLevel(roughness, smoothly, vec2f(corner + 1) * blending.scale + blending.offset, 0).r > 0.5;
}
