// What every mesh's shader is made of, a user's too. So each name here begins with gpuViews.

struct GpuViewsCamera {
  right: vec3f,
  halfWidth: f32,
  up: vec3f,
  halfHeight: f32,
  back: vec3f,
  distance: f32,
  focus: vec3f,
  perspective: f32,
  size: vec2f,
  pointSize: f32,
  exposure: f32,
  encodesSrgb: f32,
  isZUp: f32,
  // Scales and then shifts the picture, so that the target holds one tile of it.
  tile: vec4f,
}

struct GpuViewsMaterial {
  color: vec4f,
  emissive: vec3f,
  cutoff: f32,
  specularColor: vec3f,
  specular: f32,
  absorption: vec3f,
  thickness: f32,
  metallic: f32,
  roughness: f32,
  normalScale: f32,
  occlusionStrength: f32,
  clearcoat: f32,
  clearcoatRoughness: f32,
  clearcoatNormalScale: f32,
  transmission: f32,
  ior: f32,
  opaque: f32,
  unlit: f32,
  transforms: array<mat2x4f, 14>,
}

var<uniform> gpuViewsCamera: GpuViewsCamera;
var<uniform> gpuViewsMaterial: GpuViewsMaterial;

struct GpuViewsVertex {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) normal: vec3f,
  @location(2) world: vec3f,
  @location(3) color: vec4f,
}

struct GpuViewsSurface {
  @builtin(position) position: vec4f,
  // Two sets of texture coordinates.
  @location(0) uvs: vec4f,
  @location(1) normal: vec3f,
  @location(2) world: vec3f,
  @location(3) color: vec4f,
  @location(4) tangent: vec4f,
  // How much its node enlarges it.
  @location(5) scale: f32,
}

fn gpuViewsProject(world: vec3f) -> vec4f {
  let camera = gpuViewsCamera;
  let seen = (world - camera.focus) * mat3x3(camera.right / camera.halfWidth, camera.up / camera.halfHeight, camera.back / camera.distance);
  // In units of the eye's distance, depth runs from 0.9 before the focus to 2 behind it.
  let w = 1 - seen.z * camera.perspective;
  return vec4f(seen.xy * camera.tile.xy + w * camera.tile.zw, (0.9 - seen.z) * (1 + 2 * camera.perspective) / 2.9, w);
}

fn gpuViewsToEye(world: vec3f) -> vec3f {
  let camera = gpuViewsCamera;
  return normalize(camera.back + (camera.focus - world) / camera.distance * camera.perspective);
}

// Takes a vertex from its own space to the world and the screen. The transform has a row in each column.
fn gpuViewsPlace(own: GpuViewsSurface, rows: mat3x4f) -> GpuViewsSurface {
  let size = max(length(rows[0].xyz) + length(rows[1].xyz) + length(rows[2].xyz), 1e-30) / 3;
  let turn = mat3x3(rows[0].xyz / size, rows[1].xyz / size, rows[2].xyz / size);
  let side = select(1.0, -1.0, determinant(turn) < 0);
  let normal = own.normal * mat3x3(cross(turn[1], turn[2]), cross(turn[2], turn[0]), cross(turn[0], turn[1])) * side;
  let world = vec4f(own.world, 1) * rows;
  let tangent = vec4f(own.tangent.xyz * turn, own.tangent.w * side);
  return GpuViewsSurface(gpuViewsProject(world), own.uvs, gpuViewsUnit(normal), world, own.color, tangent, size);
}

fn gpuViewsUnit(vector: vec3f) -> vec3f {
  return vector * inverseSqrt(max(dot(vector, vector), 1e-30));
}

// Moves a point of a cloud to one corner of its square.
fn gpuViewsSpread(point: vec4f, corner: u32) -> vec4f {
  let offset = vec2f(f32(corner & 1u), f32(corner >> 1u)) * 2 - 1;
  return point + vec4f(offset * gpuViewsCamera.pointSize / gpuViewsCamera.size * point.w, 0, 0);
}

@vertex fn gpuViewsSurface(in: GpuViewsAttributes) -> GpuViewsSurface {
  return gpuViewsRead(in);
}

fn gpuViewsSimplify(in: GpuViewsSurface) -> GpuViewsVertex {
  return GpuViewsVertex(in.position, gpuViewsUv_color(in.uvs), in.normal, in.world, in.color);
}

@vertex fn gpuViewsVertex(in: GpuViewsAttributes) -> GpuViewsVertex {
  return gpuViewsSimplify(gpuViewsRead(in));
}

fn gpuViewsBaseColor(in: GpuViewsVertex) -> vec4f {
  // A mask is in a picture's alpha, or in its greys.
  let mask = gpuViewsMap_opacity(in.uv);
  let opacity = mask.a * select(1, mask.g, abs(mask.r - mask.g) + abs(mask.b - mask.g) < 0.02);
  return gpuViewsMaterial.color * in.color * gpuViewsMap_color(in.uv) * vec4f(1, 1, 1, opacity);
}

// Files disagree on winding, so the side that is seen is found from the surface itself.
fn gpuViewsFacing(normal: vec3f, world: vec3f) -> vec3f {
  let toEye = gpuViewsToEye(world);
  let slope = cross(dpdy(world) / gpuViewsCamera.distance, dpdx(world) / gpuViewsCamera.distance);
  let seenSide = select(toEye, slope * sign(dot(slope, toEye)), any(slope != vec3f()));
  let given = select(toEye, normal, any(normal != vec3f()));
  return normalize(select(given, -given, dot(given, seenSide) < 0));
}

fn gpuViewsEncode(light: vec3f) -> vec3f {
  return select(light, encodeSrgb(light), gpuViewsCamera.encodesSrgb > 0);
}

// A studio that moves with the camera: a key light, a weaker fill, and a sky that is brighter than the ground.
fn gpuViewsLit(in: GpuViewsVertex, color: vec3f) -> vec3f {
  let camera = gpuViewsCamera;
  let normal = gpuViewsFacing(in.normal, in.world);
  let key = normalize(camera.back * 0.8 + camera.up * 0.8 - camera.right * 0.6);
  let fill = normalize(camera.back * 0.4 - camera.up * 0.1 + camera.right);
  let diffuse = 0.74 * saturate(dot(normal, key)) + 0.16 * saturate(dot(normal, fill)) + 0.13 + 0.07 * dot(normal, camera.up);
  let gloss = 0.16 * pow(max(dot(normal, normalize(key + gpuViewsToEye(in.world))), 1e-4), 64);
  return gpuViewsEncode(select((color * diffuse + gloss) * camera.exposure, color, gpuViewsMaterial.unlit > 0));
}
