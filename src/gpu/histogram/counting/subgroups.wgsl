// The threads of a subgroup that meet the same bin as its first add to it once. It holds for any size of subgroup.

fn tally(slots: vec4u, pixels: u32, thread: u32) {
  let isLikeFirst = slots == subgroupBroadcastFirst(slots);
  let together = subgroupAdd(select(vec4u(), vec4u(pixels), isLikeFirst));
  addShared(slots, select(select(vec4u(pixels), vec4u(), isLikeFirst), together, subgroupElect()));
}

fn flush(firstSlot: u32, thread: u32) {
  flushShared(firstSlot, thread);
}
