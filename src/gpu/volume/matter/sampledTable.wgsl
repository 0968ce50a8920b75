// Where a sampler may read 32-bit floats, that is quicker than loading them.

var nearest: sampler;

fn integralAt(row: u32, boundary: f32) -> vec4f {
  let at = vec2f(boundary + 0.5, f32(row) + 0.5) * (1 / vec2f(TABLE_ENTRIES + 1, 2 * (LAYER_COUNT + 1)));
  return textureSampleLevel(transferTables, nearest, at, 0);
}
