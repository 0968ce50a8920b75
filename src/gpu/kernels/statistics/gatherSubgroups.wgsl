var<workgroup> partsGiven: atomic<u32>;

// Puts one block for each subgroup in `parts`, and returns how many are there. It holds for any size of subgroup.
fn gather(block: Block, thread: u32) -> u32 {
  let count = subgroupAdd(block.count);
  // Distances from one of the means stay small, where the means themselves may not.
  let pivot = subgroupMax(select(vec4f(-3.4e38), block.mean, block.count > vec4f()));
  let offset = select(vec4f(), block.mean - pivot, block.count > vec4f());
  let meanOffset = subgroupAdd(offset * (block.count / max(count, vec4f(1))));
  let squares = subgroupAdd(block.squares + block.count * (offset - meanOffset) * (offset - meanOffset));
  let mean = select(vec4f(), pivot + meanOffset, count > vec4f());
  let whole = Block(subgroupMin(block.least), subgroupMax(block.greatest), count, mean, squares);
  if (subgroupElect()) { parts[atomicAdd(&partsGiven, 1)] = whole; }
  workgroupBarrier();
  return atomicLoad(&partsGiven);
}
