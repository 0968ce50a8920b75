// A slot reaches a voxel further than its brick needs, so samples that lie within a voxel of a place share its page.

fn differencesAt(channel: u32, at: vec3f) -> vec3f {
  let page = pageAt(at);
  let place = placeInAtlas(channel, at, page);
  let across = vec4f(scaleOf(page) / scene.grids[MAIN].size, 0);
  return vec3f(
    texelOf(voxels, place + across.xww) - texelOf(voxels, place - across.xww),
    texelOf(voxels, place + across.wyw) - texelOf(voxels, place - across.wyw),
    texelOf(voxels, place + across.wwz) - texelOf(voxels, place - across.wwz),
  );
}

fn pairAt(track: Track, places: vec2f) -> vec2f {
  let middle = track.origin + track.direction * ((places.x + places.y) * 0.5);
  let page = pageAt(middle);
  let place = placeInAtlas(track.grid, middle, page);
  let reach = track.direction * scaleOf(page) * ((places.y - places.x) * 0.5);
  return vec2f(texelOf(voxels, place - reach), texelOf(voxels, place + reach));
}

fn samplesAt(track: Track, places: vec4f) -> vec4f {
  if (IS_MARCHING) { return vec4f(pairAt(track, places.xy), pairAt(track, places.zw)) * track.ramp.x + track.ramp.y; }
  return vec4f(sampleAt(track, places.x), sampleAt(track, places.y), sampleAt(track, places.z), sampleAt(track, places.w));
}
