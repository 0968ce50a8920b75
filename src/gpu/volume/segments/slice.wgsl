// Set when the target encodes sRGB.
override DECODE = false;

// As in brickAtlas.ts.
const SLOT_TEXELS = 33u;
const SLOTS_PER_ROW = 62u;
const PALETTE_WIDTH = 256u;
const FILL_OPACITY = 0.35;

// In voxels.
struct Slice {
  topLeft: vec3f,
  // In pixels.
  outline: f32,
  perColumn: vec3f,
  perRow: vec3f,
  size: vec3f,
}

@group(0) @binding(0) var<uniform> slice: Slice;
@group(0) @binding(1) var heads: texture_3d<u32>;
@group(0) @binding(2) var slots: texture_2d<u32>;
// Alpha is 0 for a segment that is hidden.
@group(0) @binding(3) var palette: texture_2d<f32>;

// A place between two voxels belongs to the higher, whatever the rounding.
fn voxelAt(pixel: vec2f) -> vec3f {
  return floor(slice.topLeft + slice.perColumn * pixel.x + slice.perRow * pixel.y + 0.5002);
}

fn firstSlotAt(voxel: vec3f) -> u32 {
  if (any(voxel < vec3f()) || any(voxel >= slice.size)) { return 0u; }
  return textureLoad(heads, vec3u(voxel) / 16u, 0).r;
}

// Texel 0 has the segment and the next slot.
fn texelOf(slot: u32, texel: u32) -> vec4u {
  return textureLoad(slots, vec2u(slot % SLOTS_PER_ROW * SLOT_TEXELS + texel, slot / SLOTS_PER_ROW), 0);
}

fn isSet(slot: u32, voxel: vec3f) -> bool {
  let inBrick = vec3u(voxel) % 16u;
  let bit = inBrick.x + 16u * inBrick.y + 256u * inBrick.z;
  let word = texelOf(slot, 1u + bit / 128u)[bit / 32u % 4u];
  return ((word >> (bit % 32u)) & 1u) == 1u;
}

fn isIn(segment: u32, pixel: vec2f) -> bool {
  let voxel = voxelAt(pixel);
  var slot = firstSlotAt(voxel);
  while (slot != 0u) {
    let link = texelOf(slot, 0u);
    if (link.x == segment) { return isSet(slot, voxel); }
    slot = link.y;
  }
  return false;
}

fn isOnOutline(segment: u32, pixel: vec2f) -> bool {
  let across = vec2f(slice.outline, 0);
  return !(isIn(segment, pixel + across) && isIn(segment, pixel - across)
    && isIn(segment, pixel + across.yx) && isIn(segment, pixel - across.yx));
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let pixel = in.position.xy;
  let voxel = voxelAt(pixel);
  var painted = vec4f();
  var slot = firstSlotAt(voxel);
  while (slot != 0u) {
    let link = texelOf(slot, 0u);
    let color = textureLoad(palette, vec2u(link.x % PALETTE_WIDTH, link.x / PALETTE_WIDTH), 0);
    if (color.a > 0 && isSet(slot, voxel)) {
      let opacity = select(FILL_OPACITY, 1.0, isOnOutline(link.x, pixel));
      painted = mix(painted, vec4f(select(color.rgb, decodeSrgb(color.rgb), DECODE), 1), color.a * opacity);
    }
    slot = link.y;
  }
  return painted;
}
