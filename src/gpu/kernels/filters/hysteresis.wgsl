// Finds the weak edges that are joined to a strong one, however long the way, by union and find.
// A pixel's label is one more than its index. It points at a lesser label of its edge, and 0 stands for all strong ones.

const NO_EDGE = 0xffffffffu;

struct Tile {
  inSource: vec2u,
  origin: vec2u,
  size: vec2u,
}

@group(0) @binding(0) var<storage, read_write> parents: array<atomic<u32>>;
// Rows are `size.z` apart.
@group(0) @binding(1) var<uniform> size: vec3u;
// Red is 1 on a strong edge, and a half on a weak one.
@group(0) @binding(2) var source: texture_2d<f32>;
@group(0) @binding(3) var<uniform> tile: Tile;
@group(0) @binding(4) var<storage, read_write> edges: array<f32>;

fn labelOf(pixel: vec2u) -> u32 {
  return pixel.y * size.z + pixel.x + 1;
}

fn isEdge(label: u32) -> bool {
  return atomicLoad(&parents[label]) != NO_EDGE;
}

// Each step also halves the path, so that the next search is shorter.
fn rootOf(label: u32) -> u32 {
  var current = label;
  loop {
    let parent = atomicLoad(&parents[current]);
    if (parent == current) { break; }
    let grandparent = atomicLoad(&parents[parent]);
    atomicMin(&parents[current], grandparent);
    current = grandparent;
  }
  return current;
}

fn join(one: u32, other: u32) {
  var roots = vec2u(rootOf(one), rootOf(other));
  while (roots.x != roots.y) {
    let lesser = min(roots.x, roots.y);
    let greater = max(roots.x, roots.y);
    let before = atomicMin(&parents[greater], lesser);
    // If another thread joined it first, that one's tree is joined too.
    roots = select(vec2u(rootOf(before), rootOf(lesser)), vec2u(), before == greater);
  }
}

// For a pixel of the tile: 2 on a strong edge, 1 on a weak one, and else 0.
fn valueAt(pixel: vec2u) -> vec4u {
  return vec4u(u32(textureLoad(source, tile.inSource + pixel, 0).r * 2 + 0.5));
}

@compute @workgroup_size(8, 8) fn begin(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= tile.size)) { return; }
  let strength = valueAt(id.xy).x;
  let label = labelOf(tile.origin + id.xy);
  atomicStore(&parents[label], select(select(NO_EDGE, label, strength == 1), 0u, strength == 2));
}

@compute @workgroup_size(8, 8) fn connect(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= size.xy) || !isEdge(labelOf(id.xy))) { return; }
  // The three pixels above, and the one to the left.
  for (var neighbour = 0u; neighbour < 4; neighbour++) {
    let pixel = id.xy + vec2u(neighbour % 3, neighbour / 3) - 1;
    if (all(pixel < size.xy) && isEdge(labelOf(pixel))) { join(labelOf(id.xy), labelOf(pixel)); }
  }
}

@compute @workgroup_size(8, 8) fn finish(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= size.xy)) { return; }
  let label = labelOf(id.xy);
  edges[label - 1] = f32(isEdge(label) && rootOf(label) == 0);
}
