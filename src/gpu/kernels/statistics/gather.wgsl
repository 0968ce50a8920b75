// Puts the workgroup's blocks in `parts`, and returns how many are there.
fn gather(block: Block, thread: u32) -> u32 {
  parts[thread] = block;
  workgroupBarrier();
  return THREADS;
}
