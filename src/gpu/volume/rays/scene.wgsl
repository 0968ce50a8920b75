// World space here is LPS in millimetres, with the camera's target as its origin.
// Voxel space has each voxel's centre at its whole-numbered index.

const CURVE_STEPS = 1024;
const SIGMOID = 1;
const TABLE = 2;

struct Scene {
  toVoxel: mat4x3f,
  right: vec3f,
  halfWidth: f32,
  up: vec3f,
  halfHeight: f32,
  back: vec3f,
  distance: f32,
  size: vec3f,
  perspective: f32,
  // From a texel to 0..1: across the window, or along the transfer function.
  ramp: vec2f,
  // Between samples, in voxels.
  step: f32,
  planeCount: f32,
  // From voxel space to the overlays' own.
  toLabels: mat4x3f,
  toFusion: mat4x3f,
  fusionRamp: vec2f,
  fusionOpacity: f32,
  labelOpacity: f32,
  // In pixels.
  outline: f32,
  inverted: f32,
  // The part of the ramp outside which the transfer function is clear.
  visible: vec2f,
  // In world space. What lies on a plane's negative side is cut away.
  planes: array<vec4f, 12>,
  // Brightness at even steps across the window, four to a vector.
  curve: array<vec4f, CURVE_STEPS / 4>,
  curveKind: f32,
}

struct Ray {
  // The first sample, and the way to the next, in voxel space.
  start: vec3f,
  stride: vec3f,
  count: f32,
  direction: vec3f,
  millimetres: f32,
  // What every sample would otherwise work out for itself.
  textureStart: vec3f,
  textureStride: vec3f,
  heading: vec3f,
  stepsPerVoxel: vec3f,
  perBrick: vec3f,
  ramp: vec2f,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var voxels: texture_3d<f32>;
@group(0) @binding(2) var voxelSampler: sampler;

// `at` runs from 0 to 1 across the texture.
fn texelAt(at: vec3f) -> f32 {
  let texel = textureSampleLevel(voxels, voxelSampler, at, 0);
  return texel.r + texel.g;
}

fn pointOn(ray: Ray, index: f32) -> vec3f {
  return ray.start + ray.stride * index;
}

// A sample's place on the ramp.
fn shareOn(ray: Ray, index: f32) -> f32 {
  return texelAt(ray.textureStart + ray.textureStride * index) * ray.ramp.x + ray.ramp.y;
}

fn toVoxelSpace(world: vec3f) -> vec3f {
  return scene.toVoxel * vec4f(world, 1);
}

fn isInside(point: vec3f, size: vec3f) -> bool {
  return all(point >= vec3f(-0.5)) && all(point < size - 0.5);
}

// Where this pixel lies in the plane through the target.
fn offsetAt(uv: vec2f) -> vec3f {
  return scene.right * scene.halfWidth * (uv.x * 2 - 1) + scene.up * scene.halfHeight * (1 - uv.y * 2);
}

// Never zero, so that it can be divided by.
fn nudged(vector: vec3f) -> vec3f {
  return select(vector, vec3f(1e-9), abs(vector) < vec3f(1e-9));
}

// The part of this pixel's ray that lies in the volume and is not clipped, in equal steps that fill it exactly.
// Each sample is `phase` of the way through its step.
fn rayAt(uv: vec2f, phase: f32) -> Ray {
  let offset = offsetAt(uv);
  let direction = normalize(offset * scene.perspective - scene.back * scene.distance);
  let along = nudged(scene.toVoxel * vec4f(direction, 0));
  let through = toVoxelSpace(offset);
  let low = (-0.5 - through) / along;
  let high = (scene.size - 0.5 - through) / along;
  let near = min(low, high);
  let far = max(low, high);
  var entry = max(max(near.x, near.y), near.z);
  var exit = min(min(far.x, far.y), far.z);

  for (var index = 0; index < i32(scene.planeCount); index++) {
    let plane = scene.planes[index];
    let rate = nudged(vec3f(dot(plane.xyz, direction))).x;
    let crossing = -dot(plane, vec4f(offset, 1)) / rate;
    if (rate > 0) { entry = max(entry, crossing); } else { exit = min(exit, crossing); }
  }
  let count = ceil(max(0, exit - entry) * length(along) / scene.step);
  let millimetres = (exit - entry) / max(count, 1);
  let start = through + along * (entry + phase * millimetres);
  let stride = nudged(along * millimetres);
  let size = scene.size;
  return Ray(
    start, stride, count, direction, millimetres,
    (start + 0.5) / size, stride / size, sign(stride), 1 / stride, 1 / ceil(size / BRICK), scene.ramp,
  );
}

fn brightnessOf(share: f32) -> f32 {
  if (scene.curveKind == SIGMOID) { return 1 / (1 + exp(clamp(2 - 4 * share, -20, 20))); }
  if (scene.curveKind != TABLE) { return saturate(share); }
  let entry = u32(round(saturate(share) * (CURVE_STEPS - 1)));
  return scene.curve[entry / 4][entry % 4];
}

fn greyOf(share: f32) -> vec4f {
  return vec4f(vec3f(abs(scene.inverted - brightnessOf(share))), 1);
}
