// Each thread sums up its pixels of a band. THREADS comes first, and another file declares `gather`.

struct Block {
  least: vec4f,
  greatest: vec4f,
  count: vec4f,
  mean: vec4f,
  // The sum of squared distances from the mean.
  squares: vec4f,
}

struct Region {
  origin: vec2u,
  size: vec2u,
  rowsPerBand: u32,
}

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var<uniform> region: Region;
// One for each band.
@group(0) @binding(2) var<storage, read_write> blocks: array<Block>;

var<workgroup> parts: array<Block, THREADS>;

fn merged(one: Block, other: Block) -> Block {
  let count = one.count + other.count;
  let share = other.count / max(count, vec4f(1));
  let distance = other.mean - one.mean;
  let squares = one.squares + other.squares + distance * share * (distance * one.count);
  return Block(min(one.least, other.least), max(one.greatest, other.greatest), count, one.mean + distance * share, squares);
}

fn blockOf(band: u32, thread: u32) -> Block {
  let origin = region.origin;
  let width = region.size.x;
  let top = band * region.rowsPerBand;
  let bottom = min(top + region.rowsPerBand, region.size.y);
  var block = Block(vec4f(3.4e38), vec4f(-3.4e38), vec4f(), vec4f(), vec4f());
  for (var y = top; y < bottom; y++) {
    for (var x = thread; x < width; x += THREADS) {
      let texel = textureLoad(source, origin + vec2u(x, y), 0);
      // A compiler may assume that every float is finite, so only the bits can tell.
      let finite = (bitcast<vec4u>(texel) & vec4u(0x7fffffff)) < vec4u(0x7f800000);
      let value = select(block.mean, texel, finite);
      block.least = select(block.least, min(block.least, value), finite);
      block.greatest = select(block.greatest, max(block.greatest, value), finite);
      // Welford's method keeps a small spread around a large mean.
      block.count += vec4f(finite);
      let distance = value - block.mean;
      block.mean += distance / max(block.count, vec4f(1));
      block.squares += distance * (value - block.mean);
    }
  }
  return block;
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) band: vec3u, @builtin(local_invocation_index) thread: u32) {
  let partCount = gather(blockOf(band.x, thread), thread);
  if (thread > 0) { return; }
  var block = parts[0];
  for (var part = 1u; part < partCount; part++) { block = merged(block, parts[part]); }
  blocks[band.x] = block;
}

// Without compute, each row has the blocks of one band's threads, a pixel for each member.
@fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4u {
  let pixel = vec2u(position.xy);
  let block = blockOf(pixel.y, pixel.x / 5);
  return bitcast<vec4u>(array(block.least, block.greatest, block.count, block.mean, block.squares)[pixel.x % 5]);
}
