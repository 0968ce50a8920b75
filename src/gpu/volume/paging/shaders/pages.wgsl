// Reads the main volume from an atlas of bricks. Each page of the table covers one brick, and says where it lies.

struct Paging {
  // From a place in the volume to one in the page table. Both run from 0 to 1.
  toPages: vec3f,
  firstPage: vec3f,
  pageCounts: vec3f,
  // How far behind each channel the next lies in the atlas.
  channelStep: f32,
  // The parabola through the scales from a place in the volume to one in the atlas, for ranks 0, 1 and 2.
  scale: vec3f,
  slope: vec3f,
  curvature: vec3f,
}

var<uniform> paging: Paging;
// What to add to a scaled place, and then the brick's rank: 0 if it is the one that is wanted, 1 or 2 for a coarser
// one, and just below 0 for none.
var pages: texture_3d<f32>;

fn pageAt(at: vec3f) -> vec4f {
  let page = (at * paging.toPages + paging.firstPage) * paging.pageCounts;
  return textureLoad(pages, vec3i(clamp(page, vec3f(), paging.pageCounts - 1)), 0);
}

// Choosing from an array instead makes a picture half as slow again on a software GPU, even behind a branch.
fn scaleOf(page: vec4f) -> vec3f {
  return paging.scale + page.w * (paging.slope + page.w * paging.curvature);
}

fn placeInAtlas(channel: u32, at: vec3f, page: vec4f) -> vec3f {
  let place = at * scaleOf(page) + page.xyz;
  if (CHANNEL_COUNT == 1) { return place; }
  return place + vec3f(0, 0, f32(channel) * paging.channelStep);
}

fn mainTexelAt(channel: u32, at: vec3f) -> f32 {
  return texelOf(voxels, placeInAtlas(channel, at, pageAt(at)));
}
