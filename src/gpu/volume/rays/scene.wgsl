// World space here is LPS in millimetres, with the camera's target as its origin.
// Voxel space has each voxel's centre at its whole-numbered index.

// Of the main volume.
const CHANNEL_COUNT = 1;
// Where rays gather matter, each channel after the first counts as a layer.
const LAYER_COUNT = 0;
const LABELS = false;
const FUSION = false;
// Whether there is more to meet than the main volume.
const HAS_COMPANY = LABELS || FUSION || LAYER_COUNT > 0;

// Places in `scene.grids`. The main volume's further channels follow it, and then the layers.
const MAIN = 0u;
const LABEL_GRID = 12u;
const FUSION_GRID = 13u;
const GRID_COUNT = 14u;

struct Grid {
  toVoxel: mat4x3f,
  size: vec3f,
  // From a texel to a share of the window, or to an entry of the transfer table.
  ramp: vec2f,
}

struct Scene {
  // In LPS.
  origin: vec3f,
  right: vec3f,
  halfWidth: f32,
  up: vec3f,
  halfHeight: f32,
  back: vec3f,
  eyeDistance: f32,
  pixels: vec2f,
  perspective: f32,
  planeCount: u32,
  // What lies on a plane's negative side is cut away.
  planes: array<vec4f, 12>,
  grids: array<Grid, GRID_COUNT>,
  // Samples lie this many voxels apart, counted from this far before a voxel's centre.
  step: f32,
  stepOffset: f32,
  // However fine another grid is, they come no closer than this many millimetres.
  leastStride: f32,
  // Towards the key light.
  toLight: vec3f,
}

var<uniform> scene: Scene;
var voxels: texture_3d<f32>;
var voxelSampler: sampler;

// `at` runs from 0 to 1 across the texture.
fn texelOf(texture: texture_3d<f32>, at: vec3f) -> f32 {
  let texel = textureSampleLevel(texture, voxelSampler, at, 0);
  return texel.r + texel.g;
}

// An atlas replaces this.
fn mainTexelAt(channel: u32, at: vec3f) -> f32 {
  return texelOf(voxels, at);
}

fn texelAt(grid: u32, at: vec3f) -> f32 {
  return mainTexelAt(grid, at);
}

fn voxelIn(grid: u32, point: vec3f) -> vec3f {
  return scene.grids[grid].toVoxel * vec4f(point, 1);
}

fn placeInTexture(grid: u32, point: vec3f) -> vec3f {
  return (voxelIn(grid, point) + 0.5) / scene.grids[grid].size;
}

fn onRamp(grid: u32, texel: f32) -> f32 {
  return texel * scene.grids[grid].ramp.x + scene.grids[grid].ramp.y;
}

fn isInside(grid: u32, voxel: vec3f) -> bool {
  return all(voxel >= vec3f(-0.5)) && all(voxel < scene.grids[grid].size - 0.5);
}

// Where a pixel lies in the plane through the target.
fn pointOfPixel(pixel: vec2f) -> vec3f {
  let share = pixel / scene.pixels * 2 - 1;
  return scene.right * (scene.halfWidth * share.x) - scene.up * (scene.halfHeight * share.y);
}
