// For a CPU, where atomics are slow: each thread has its own bins. Another file declares `ownBins` and `firstWordOf`.

// A thread's counts fit in 16 bits, so each word holds two slots.
const WORDS = SLOTS / 2;

fn tally(slots: vec4u, pixels: u32, thread: u32) {
  let words = min(slots >> vec4u(1), vec4u(WORDS - 1)) + firstWordOf(thread);
  let added = select(vec4u(), vec4u(pixels), slots < vec4u(SLOTS)) * (1 + 0xffff * (slots & vec4u(1)));
  ownBins[words.x] += added.x;
  ownBins[words.y] += added.y;
  ownBins[words.z] += added.z;
  ownBins[words.w] += added.w;
}

fn flush(firstSlot: u32, thread: u32) {
  for (var word = 0u; word < WORDS; word++) {
    let found = ownBins[firstWordOf(thread) + word];
    if ((found & 0xffff) > 0) { atomicAdd(&counts.bins[firstSlot + 2 * word], found & 0xffff); }
    if ((found >> 16) > 0) { atomicAdd(&counts.bins[firstSlot + 2 * word + 1], found >> 16); }
  }
}
