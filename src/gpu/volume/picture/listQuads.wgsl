// Lists the quads in which anything may show. Four go together, so that rays in lockstep are neighbours.
@compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = id.xy * 4;
  if (any(corner >= casting.size) || !mayShowInBlock(corner)) { return; }
  let first = reserve(4);
  put(first, corner);
  put(first + 1, corner + vec2(2, 0));
  put(first + 2, corner + vec2(0, 2));
  put(first + 3, corner + vec2(2, 2));
}
