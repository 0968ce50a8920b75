// A place on a ray is given in millimetres from its origin. A span is two places, and is empty if they are equal.

// Beyond this many steps from its origin a ray shows nothing. Counts stay exact in a float, so every march ends.
const MOST_STEPS = 1e5;
const ENDLESS = 1e30;
// Whether samples that are read together follow each other by a step. A probe's lie further apart.
const IS_MARCHING = true;

struct Ray {
  origin: vec3f,
  direction: vec3f,
  // What the clip planes leave.
  span: vec2f,
  // Sample number i lies at `firstPlace + i * stride`.
  firstPlace: f32,
  stride: f32,
}

// A ray in one grid, with all that each sample would otherwise work out for itself.
struct Track {
  grid: u32,
  // The part of the ray's span that lies in the grid.
  span: vec2f,
  // In the texture, where the ray's origin is and how far a millimetre goes.
  origin: vec3f,
  direction: vec3f,
  ramp: vec2f,
}

// Never zero, so that it can be divided by.
fn nudged(vector: vec3f) -> vec3f {
  return select(vector, vec3f(1e-12), abs(vector) < vec3f(1e-12));
}

fn unclippedSpan(origin: vec3f, direction: vec3f, whole: vec2f) -> vec2f {
  var span = whole;
  for (var index = 0u; index < scene.planeCount; index++) {
    let plane = scene.planes[index];
    let rate = nudged(vec3f(dot(plane.xyz, direction))).x;
    let crossing = -dot(plane, vec4f(origin, 1)) / rate;
    span = select(vec2f(span.x, smaller(span.y, crossing)), vec2f(larger(span.x, crossing), span.y), rate > 0);
  }
  return span;
}

// Of the planes of voxels that a ray crosses, one family: where its origin is among them, and their count in a millimetre.
fn closerOf(planes: vec2f, others: vec2f) -> vec2f {
  return select(planes, others, abs(others.y) > abs(planes.y));
}

fn closestPlanesIn(grid: u32, origin: vec3f, direction: vec3f) -> vec2f {
  let places = voxelIn(grid, origin) + scene.stepOffset;
  let rates = scene.grids[grid].toVoxel * vec4f(direction, 0);
  return closerOf(closerOf(vec2f(places.x, rates.x), vec2f(places.y, rates.y)), vec2f(places.z, rates.z));
}

// Samples lie on the planes of voxels that the ray crosses most often, so that none can slip between them.
fn rayFrom(origin: vec3f, direction: vec3f, start: f32) -> Ray {
  var planes = closestPlanesIn(MAIN, origin, direction);
  if (LAYER_COUNT > 0) {
    for (var grid = 1u; grid <= LAYER_COUNT; grid++) { planes = closerOf(planes, closestPlanesIn(grid, origin, direction)); }
  }
  if (LABELS) { planes = closerOf(planes, closestPlanesIn(LABEL_GRID, origin, direction)); }
  if (FUSION) { planes = closerOf(planes, closestPlanesIn(FUSION_GRID, origin, direction)); }
  let stride = larger(scene.step / abs(planes.y), scene.leastStride);
  let reach = MOST_STEPS * stride;
  let span = unclippedSpan(origin, direction, vec2f(larger(start, -reach), reach));
  return Ray(origin, direction, span, -planes.x / planes.y, stride);
}

// Segments replace this.
fn endOfRay(pixel: vec2f, direction: vec3f) -> f32 {
  return ENDLESS;
}

fn rayOfPixel(pixel: vec2f) -> Ray {
  let origin = pointOfPixel(pixel);
  let fromEye = origin * scene.perspective - scene.back * scene.eyeDistance;
  var ray = rayFrom(origin, normalize(fromEye), select(-ENDLESS, -length(fromEye), scene.perspective > 0));
  ray.span.y = smaller(ray.span.y, endOfRay(pixel, ray.direction));
  return ray;
}

fn pointOn(ray: Ray, place: f32) -> vec3f {
  return ray.origin + ray.direction * place;
}

fn trackIn(grid: u32, ray: Ray) -> Track {
  let origin = placeInTexture(grid, ray.origin);
  let direction = nudged(scene.grids[grid].toVoxel * vec4f(ray.direction, 0) / scene.grids[grid].size);
  let nearFaces = vec3f(direction < vec3f());
  let entry = largestOf(vec4f((nearFaces - origin) / direction, ray.span.x));
  let exit = smallestOf(vec4f((1 - nearFaces - origin) / direction, ray.span.y));
  return Track(grid, select(vec2f(), vec2f(entry, exit), entry < exit), origin, direction, scene.grids[grid].ramp);
}

fn isEmpty(span: vec2f) -> bool {
  return span.x >= span.y;
}

fn overlapOf(one: vec2f, other: vec2f) -> vec2f {
  return vec2f(larger(one.x, other.x), smaller(one.y, other.y));
}

// The number of the sample at each place, with a fraction.
fn indicesOf(ray: Ray, places: vec4f) -> vec4f {
  return (places - ray.firstPlace) * (1 / ray.stride);
}

// Of the sample with this number, and the three after it.
fn placesFrom(ray: Ray, index: f32) -> vec4f {
  return ray.firstPlace + (index + vec4f(0, 1, 2, 3)) * ray.stride;
}

// The least span that holds both.
fn joined(one: vec2f, other: vec2f) -> vec2f {
  let both = vec2f(smaller(one.x, other.x), larger(one.y, other.y));
  return select(select(both, one, isEmpty(other)), other, isEmpty(one));
}

// The value at a place, on the grid's ramp.
fn sampleAt(track: Track, place: f32) -> f32 {
  return texelAt(track.grid, track.origin + track.direction * place) * track.ramp.x + track.ramp.y;
}

fn samplesAt(track: Track, places: vec4f) -> vec4f {
  return vec4f(sampleAt(track, places.x), sampleAt(track, places.y), sampleAt(track, places.z), sampleAt(track, places.w));
}
