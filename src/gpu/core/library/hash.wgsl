// Random numbers from 0 to 1, one for each whole-numbered cell. They use integers, so they are as good far from the origin.

fn scramble(bits: u32) -> u32 {
  let mixed = (bits ^ (bits >> 15)) * 0x2c1b3c6du;
  return (mixed ^ (mixed >> 13)) * 0x297a2d39u;
}

// What a step to the next cell along x or y adds to the seed, so that a noise works out only one seed.
const SEED_STEPS = vec2u(0x9e3779b1u, 0x85ebca77u);

fn seedOfCell(cell: vec2f) -> u32 {
  let whole = bitcast<vec2u>(vec2i(floor(cell)));
  return whole.x * SEED_STEPS.x + whole.y * SEED_STEPS.y + 0x51ed270bu;
}

fn hashOfSeed(seed: u32) -> f32 {
  return f32(i32(scramble(seed) >> 8)) * (1.0 / 16777216);
}

fn hash(cell: vec2f) -> f32 {
  return hashOfSeed(seedOfCell(cell));
}

fn hash2(cell: vec2f) -> vec2f {
  let bits = scramble(seedOfCell(cell));
  return vec2f(vec2i(vec2u(bits, bits * 0x9e3779b1u) >> vec2u(16))) * (1.0 / 65536);
}

fn hash3(cell: vec2f) -> vec3f {
  return vec3f(hash2(cell), hash(cell + vec2f(1013, 7919)));
}
