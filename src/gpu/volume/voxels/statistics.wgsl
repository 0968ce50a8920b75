// Each thread sums up and counts one run of a volume's stored values, read as they lie in memory.

override BITS: u32;
override SIGNED: bool;
override FLOAT: bool;

const RUN = 1024u;

struct Work {
  count: u32,
  // The bits of the value that is left out, and of the one that all are measured from.
  padding: u32,
  hasPadding: u32,
  low: u32,
  // From a distance above `low` to a bin.
  toBin: f32,
}

struct Sums {
  least: f32,
  greatest: f32,
  count: f32,
  // The two sums are of distances from this, which keeps a small spread around a large mean.
  first: f32,
  sum: f32,
  squares: f32,
}

@group(0) @binding(0) var<uniform> work: Work;
@group(0) @binding(1) var<storage> words: array<u32>;
@group(0) @binding(2) var<storage, read_write> runs: array<Sums>;
@group(0) @binding(3) var<storage, read_write> bins: array<atomic<u32>>;

fn bitsAt(index: u32) -> u32 {
  let raised = words[index / (32 / BITS)] << (32 - BITS - index % (32 / BITS) * BITS);
  return select(raised >> (32 - BITS), u32(i32(raised) >> (32 - BITS)), SIGNED);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x * RUN >= work.count) { return; }
  var sums = Sums(3.4e38, -3.4e38, 0, 0, 0, 0);
  let lastBin = arrayLength(&bins) - 1;
  // Neighbours are often alike, so they are added to their bin together.
  var bin = 0u;
  var pending = 0u;
  for (var index = id.x * RUN; index < min(work.count, (id.x + 1) * RUN); index++) {
    let bits = bitsAt(index);
    if ((work.hasPadding == 1 && bits == work.padding) || (FLOAT && (bits & 0x7fffffff) >= 0x7f800000)) { continue; }
    let value = select(f32(bits - work.low), bitcast<f32>(bits) - bitcast<f32>(work.low), FLOAT);
    if (sums.count == 0) { sums.first = value; }
    let distance = value - sums.first;
    sums = Sums(min(sums.least, value), max(sums.greatest, value), sums.count + 1, sums.first, sums.sum + distance, sums.squares + distance * distance);
    let own = min(u32(value * work.toBin + 0.5), lastBin);
    if (own != bin) {
      atomicAdd(&bins[bin], pending);
      bin = own;
      pending = 0;
    }
    pending++;
  }
  atomicAdd(&bins[bin], pending);
  runs[id.x] = sums;
}
