// View space has the camera's target as its origin, and runs right, up and back in millimetres.
struct Camera {
  toView: mat4x3f,
  normalToView: mat3x3f,
  halfSize: vec2f,
  // 1 over the eye's distance, or 0 with no perspective.
  convergence: f32,
  // Nothing lies farther from the target than this.
  reach: f32,
  // Right, up and back.
  toLight: vec3f,
  planeCount: f32,
  // What lies on a plane's negative side is cut away.
  planes: array<vec4f, 12>,
}

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var<uniform> color: vec4f;

struct Vertex {
  @builtin(position) position: vec4f,
  @location(0) inView: vec3f,
  @location(1) normal: vec3f,
}

@vertex fn place(@location(0) voxel: vec3f, @location(1) normal: vec3f) -> Vertex {
  let inView = camera.toView * vec4f(voxel, 1);
  let w = 1 - inView.z * camera.convergence;
  let nearest = min(camera.reach, 0.95 / max(camera.convergence, 1e-20));
  let depth = (nearest - inView.z) / (nearest + camera.reach) * (1 + camera.reach * camera.convergence);
  return Vertex(vec4f(inView.xy / camera.halfSize, depth, w), inView, camera.normalToView * normal);
}

struct Pixel {
  @location(0) color: vec4f,
  // The bits of how far back it lies, or 0 where there is no surface.
  @location(1) back: u32,
}

@fragment fn shade(in: Vertex) -> Pixel {
  for (var index = 0; index < i32(camera.planeCount); index++) {
    if (dot(camera.planes[index], vec4f(in.inView, 1)) < 0) { discard; }
  }
  let toEye = normalize(vec3f(0, 0, 1) - in.inView * camera.convergence);
  let outward = normalize(in.normal + toEye * 1e-6);
  let diffuse = abs(dot(outward, toEye)) * 0.35 + saturate(dot(outward, camera.toLight)) * 0.5;
  let gloss = pow(saturate(dot(outward, normalize(camera.toLight + toEye))) + 1e-6, 40) * 0.18;
  return Pixel(vec4f(saturate(color.rgb * (0.22 + diffuse) + gloss), 1), bitcast<u32>(in.inView.z) | 1u);
}
