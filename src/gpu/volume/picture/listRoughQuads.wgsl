@compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = id.xy * 2;
  if (all(corner < casting.size) & isRough(corner)) { put(reserve(1), corner); }
}
