// Lists the quads in which anything may show. Four go together, so that rays in lockstep are neighbours.
@compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = id.xy * 4;
  // No tile, and no volume's bounds, fit between the block's corners.
  let mayShow = mayShowAt(centreOf(corner)) || mayShowAt(centreOf(corner + vec2(3, 0)))
    || mayShowAt(centreOf(corner + vec2(0, 3))) || mayShowAt(centreOf(corner + 3));
  if (any(corner >= casting.size) || !mayShow) { return; }
  let first = reserve(4);
  put(first, corner);
  put(first + 1, corner + vec2(2, 0));
  put(first + 2, corner + vec2(0, 2));
  put(first + 3, corner + vec2(2, 2));
}
