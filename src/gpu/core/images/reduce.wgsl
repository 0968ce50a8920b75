struct Reduction {
  // Pixels of the picture for each of the target's, and the pixel of the picture at which the tile begins.
  scale: vec2f,
  origin: vec2f,
  isPremultiplied: f32,
}

@group(0) @binding(0) var<uniform> reduction: Reduction;
@group(0) @binding(1) var tile: texture_2d<f32>;

// The mean of the pixels under this one, each counted by its overlap and its alpha.
@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let low = floor(in.position.xy) * reduction.scale - reduction.origin;
  let high = low + reduction.scale;
  var sum = vec4f();
  var weights = 0.0;
  for (var y = floor(low.y); y < high.y; y += 1) {
    for (var x = floor(low.x); x < high.x; x += 1) {
      let overlap = min(vec2f(x, y) + 1, high) - max(vec2f(x, y), low);
      let texel = textureLoad(tile, min(vec2u(vec2f(x, y)), textureDimensions(tile) - 1), 0);
      let weight = overlap.x * overlap.y * max(texel.a, max(reduction.isPremultiplied, 1e-6));
      sum += vec4f(texel.rgb * weight, texel.a * overlap.x * overlap.y);
      weights += weight;
    }
  }
  return sum / vec4f(vec3f(weights), reduction.scale.x * reduction.scale.y);
}
