// Mesa takes many seconds to compile a large private array.

var<workgroup> ownBins: array<u32, WORDS * THREADS>;

fn firstWordOf(thread: u32) -> u32 {
  return thread * WORDS;
}
