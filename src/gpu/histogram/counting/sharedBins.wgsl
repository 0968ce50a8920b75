// A workgroup's threads contend for its own fast memory, and not for one buffer with all others.

var<workgroup> sharedBins: array<atomic<u32>, SLOTS>;

fn addShared(slots: vec4u, pixels: vec4u) {
  for (var channel = 0; channel < 4; channel++) {
    if (slots[channel] < SLOTS && pixels[channel] > 0) { atomicAdd(&sharedBins[slots[channel]], pixels[channel]); }
  }
}

fn flushShared(firstSlot: u32, thread: u32) {
  workgroupBarrier();
  for (var slot = thread; slot < SLOTS; slot += THREADS) {
    let found = atomicLoad(&sharedBins[slot]);
    if (found > 0) { atomicAdd(&counts.bins[firstSlot + slot], found); }
  }
}
