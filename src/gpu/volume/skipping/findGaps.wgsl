// Sums up each tile's bits as the slabs at which matter begins and ends, and the four longest gaps between.

var<storage> slabBits: array<u32>;

fn bitsOf(tile: vec2u, word: u32) -> u32 {
  return slabBits[firstWordOf(tile) + word];
}

struct Gaps {
  starts: vec4f,
  ends: vec4f,
}

fn withShortestReplaced(gaps: Gaps, start: f32, end: f32) -> Gaps {
  // The fractions part equal lengths, so that only one is the shortest.
  let lengths = gaps.ends - gaps.starts + vec4f(0.1, 0.2, 0.3, 0.4);
  let shortest = smallestOf(lengths);
  let isReplaced = (lengths == vec4f(shortest)) & vec4(end - start > shortest);
  return Gaps(select(gaps.starts, vec4f(start), isReplaced), select(gaps.ends, vec4f(end), isReplaced));
}

// Four bytes for the gaps' starts, four for their ends, then the first slab and the one after the last.
@fragment fn main(in: CoverVertex) -> @location(0) vec4u {
  var gaps = Gaps();
  var first = 0u;
  var end = 0u;
  for (var word = 0u; word < WORDS_PER_TILE; word++) {
    var bits = bitsOf(vec2u(in.position.xy), word);
    // Each turn takes the lowest row of set bits.
    while (bits != 0) {
      let start = word * 32 + countTrailingZeros(bits);
      if (end == 0) { first = start; } else { gaps = withShortestReplaced(gaps, f32(end), f32(start)); }
      let filledBelow = bits | (bits - 1);
      end = word * 32 + countTrailingZeros(~filledBelow);
      bits &= filledBelow + 1;
    }
  }
  return vec4u(pack4x8unorm(gaps.starts / SLABS), pack4x8unorm(gaps.ends / SLABS), first, end);
}
