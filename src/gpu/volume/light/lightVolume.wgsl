// The light volume is a coarse grid of cubes along the world's axes, around all that is shown.

struct LightVolume {
  // Its lowest corner.
  corner: vec3f,
  // In millimetres, as is the mean side of a voxel.
  cell: f32,
  voxel: f32,
  size: vec3f,
  // From the world to 0..1 across the shadow volume, whose z runs with the key light, and back.
  toShadow: mat4x3f,
  fromShadow: mat4x3f,
  // How many of the shadow volume's slices are in use. Each is one cell deep.
  shadowSlices: u32,
  // The middle of the last of those, from 0 to 1.
  lastShadowSlice: f32,
}

var<uniform> lightVolume: LightVolume;
// Each cell's colour, and the root of the share of light that it stops, which keeps faint matter in eight bits.
var density: texture_3d<f32>;
var smoothly: sampler;

fn placeInLightVolume(point: vec3f) -> vec3f {
  return (point - lightVolume.corner) / (lightVolume.cell * lightVolume.size);
}

fn centreOfCell(cell: vec3u) -> vec3f {
  return lightVolume.corner + (vec3f(cell) + 0.5) * lightVolume.cell;
}

// `at` runs from 0 to 1 across the light volume, whose outermost cells are empty.
fn opacityAt(at: vec3f) -> f32 {
  let root = textureSampleLevel(density, smoothly, at, 0).a;
  return root * root;
}

// What fits the mean direction of the sky's light into a byte.
const BEND_STRETCH = 1.75;

// A surface is looked at from this many cells away, where its own cells no longer shade it.
const LIFT = 1.25;

fn lifted(point: vec3f, away: vec3f) -> vec3f {
  return point + away * (LIFT * lightVolume.cell);
}
