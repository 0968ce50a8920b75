// SwiftShader takes seconds to compile a large workgroup array, and counts more slowly in one.

var<private> ownBins: array<u32, WORDS>;

fn firstWordOf(thread: u32) -> u32 {
  return 0;
}
