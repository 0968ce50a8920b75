// As findGaps.wgsl wrote them.
var tiles: texture_2d<u32>;

fn tileAt(pixel: vec2f) -> vec4u {
  return textureLoad(tiles, min(vec2u(pixel / tiling.side), tiling.counts - 1), 0);
}

fn occupancyAlong(ray: Ray, pixel: vec2f) -> Occupancy {
  let tile = tileAt(pixel);
  let slant = -1 / dot(ray.direction, scene.back);
  let nearest = tiling.nearestDepth * slant;
  let slab = tiling.slabDepth * slant;
  return Occupancy(
    nearest + vec2f(tile.zw) * slab,
    nearest + unpack4x8unorm(tile.x) * (SLABS * slab),
    nearest + unpack4x8unorm(tile.y) * (SLABS * slab),
  );
}

fn mayShowAt(pixel: vec2f) -> bool {
  return tileAt(pixel).w > 0;
}
