// Follows light through the volume: through the voxels themselves nearby, and then through the light volume.

// How far the voxels are read, in the light volume's cells.
const NEAR_CELLS = 5.0;
// Nothing gets through more than this, however it scatters.
const MOST_DEPTH = 30.0;

struct Traced {
  // Optical.
  depth: f32,
  // The means of where the light is stopped, and of the colour there.
  point: vec3f,
  color: vec3f,
}

struct Tracing {
  depth: f32,
  // Each times the share of light stopped.
  place: f32,
  color: vec3f,
}

fn passed(tracing: Tracing, color: vec3f, depth: f32, place: f32) -> Tracing {
  let stopped = exp(-tracing.depth) * (1 - exp(-depth));
  return Tracing(tracing.depth + depth, tracing.place + place * stopped, tracing.color + color * stopped);
}

// `lift` points away from the surface that the ray leaves, if any. `jitter` runs from 0 to 1.
fn trace(point: vec3f, lift: vec3f, direction: vec3f, jitter: f32) -> Traced {
  let cell = lightVolume.cell;
  let ray = rayFrom(point + lift * lightVolume.voxel, direction, 0);
  var tracing = Tracing();
  for (var cells = 0.0; cells < NEAR_CELLS && tracing.depth < MOST_DEPTH; cells += 1) {
    let matter = matterAlong(ray, (cells + vec2f(0, 1)) * cell) * vec4f(1);
    tracing = passed(tracing, matter.rgb / larger(matter.a, 1e-20), matter.a, (cells + 0.5) * cell);
  }

  // The light volume blurs a surface, so the ray keeps a little farther from its own.
  let start = placeInLightVolume(ray.origin + lift * cell);
  let stride = direction / lightVolume.size;
  var cells = NEAR_CELLS + jitter;
  loop {
    let at = start + stride * cells;
    if (any((at < vec3f()) | (at > vec3f(1))) | (tracing.depth > MOST_DEPTH)) { break; }
    let found = textureSampleLevel(density, smoothly, at, 0);
    tracing = passed(tracing, found.rgb, -log(larger(1 - found.a * found.a, 1e-3)), cells * cell);
    cells += 1;
  }
  let stopped = larger(1 - exp(-tracing.depth), 1e-6);
  return Traced(tracing.depth, pointOn(ray, tracing.place / stopped), saturate(tracing.color / stopped));
}
