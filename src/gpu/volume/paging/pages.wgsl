// Reads the main volume from an atlas of bricks. Each page of the table covers one brick, and says where it lies.

// In `paging.scales`.
const BLANK = 1.0;

struct Paging {
  // From a place in the volume to one in the page table. Both run from 0 to 1.
  toPages: vec3f,
  firstPage: vec3f,
  pageCounts: vec3f,
  // How far behind each channel the next lies in the atlas.
  channelStep: f32,
  // From a place in the volume to one in the atlas: for the wanted bricks, for none, and for each coarser level.
  scales: array<vec4f, 34>,
}

var<uniform> paging: Paging;
// What to add to a scaled place, and then which of the scales to take.
var pages: texture_3d<f32>;

fn pageAt(at: vec3f) -> vec4f {
  let page = (at * paging.toPages + paging.firstPage) * paging.pageCounts;
  return textureLoad(pages, vec3i(clamp(page, vec3f(), paging.pageCounts - 1)), 0);
}

fn scaleOf(page: vec4f) -> vec3f {
  var scale = paging.scales[0].xyz;
  if (page.w > 0) { scale = paging.scales[u32(page.w)].xyz; }
  return scale;
}

fn placeInAtlas(channel: u32, at: vec3f, page: vec4f) -> vec3f {
  let place = at * scaleOf(page) + page.xyz;
  if (CHANNEL_COUNT == 1) { return place; }
  return place + vec3f(0, 0, f32(channel) * paging.channelStep);
}

fn mainTexelAt(channel: u32, at: vec3f) -> f32 {
  return texelOf(voxels, placeInAtlas(channel, at, pageAt(at)));
}

fn isBlankAt(at: vec3f) -> bool {
  return pageAt(at).w == BLANK;
}
