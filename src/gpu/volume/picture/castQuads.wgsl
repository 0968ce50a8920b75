struct QuadList {
  dispatch: vec3u,
  count: u32,
  quads: array<u32>,
}

var<storage> list: QuadList;

@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
  let place = (id.y * casting.parts + casting.part) * QUADS_PER_ROW + id.x / 4;
  if (place >= list.count) { return; }
  let quad = list.quads[place];
  let pixel = vec2u(quad & 0xffff, quad >> 16) + vec2u(id.x & 1, (id.x >> 1) & 1);
  if (any(pixel >= casting.size)) { return; }
  textureStore(picture, pixel, colorOfPixel(centreOf(pixel)));
}
