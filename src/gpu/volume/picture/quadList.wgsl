struct QuadList {
  // These three are the arguments of the dispatch that casts it.
  workgroupsPerRow: u32,
  rows: atomic<u32>,
  one: u32,
  count: atomic<u32>,
  quads: array<u32>,
}

var<storage, read_write> list: QuadList;

// Returns the first of these many places on the list.
fn reserve(count: u32) -> u32 {
  let first = atomicAdd(&list.count, count);
  atomicMax(&list.rows, (first + count - 1) / (QUADS_PER_ROW * casting.parts) + 1);
  return first;
}

fn put(place: u32, corner: vec2u) {
  list.quads[place] = corner.x | (corner.y << 16);
}
