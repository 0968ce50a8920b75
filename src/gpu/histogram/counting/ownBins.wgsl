// For a CPU, where atomics are slow and a thread has room: each thread has its own bins.

// The last takes what is not counted.
var<private> ownBins: array<u32, SLOTS + 1>;

fn tally(slots: vec4u, pixels: u32) {
  let within = select(min(slots, vec4u(SLOTS)), slots, BYTES);
  ownBins[within.x] += pixels;
  ownBins[within.y] += pixels;
  ownBins[within.z] += pixels;
  ownBins[within.w] += pixels;
}

fn flush(firstSlot: u32, thread: u32) {
  for (var slot = 0u; slot < SLOTS; slot++) {
    if (ownBins[slot] > 0) { atomicAdd(&counts.bins[firstSlot + slot], ownBins[slot]); }
  }
}
