// Ends each ray where it meets a segment's surface, which then shows through what the ray has gathered.

// As `Pixel.back` in surface.wgsl. It has the canvas's size, which a draft has not.
var surfaceBacks: texture_2d<u32>;

fn endOfRay(pixel: vec2f, direction: vec3f) -> f32 {
  let size = vec2f(textureDimensions(surfaceBacks));
  let bits = textureLoad(surfaceBacks, vec2u(clamp(pixel / scene.pixels * size, vec2f(), size - 1)), 0).r;
  return select(bitcast<f32>(bits) / dot(direction, scene.back), ENDLESS, bits == 0u);
}
