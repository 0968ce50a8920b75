// Has findGaps.wgsl read what drawnMarks.wgsl drew.

var slabBits: texture_2d_array<f32>;

fn bitsOf(tile: vec2u, word: u32) -> u32 {
  let two = vec4u(textureLoad(slabBits, tile, word / 2, 0) * 255 + 0.5);
  let ends = select(two.xy, two.zw, word % 2 == 1);
  return select(0, (0xffffffffu << (32 - ends.x)) & (0xffffffffu >> (32 - ends.y)), ends.x > 0);
}
