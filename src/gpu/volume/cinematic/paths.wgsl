// One random path of light for each pixel, in linear light. The camera's ray is the usual one, and chooses a point
// in proportion to the light that it stops there. From there a ray goes to each light, and one to the sky.

const KEY_COLOR = vec3f(0.84, 0.8, 0.74);
// The tangent of the key light's angular radius, which sets how soft its shadows are.
const KEY_WIDTH = 0.22;
const SKY_COLOR = vec3f(0.07, 0.08, 0.1);
const RIM_COLOR = vec3f(0.4, 0.5, 0.68);
const RIM_WIDTH = 0.4;
// The share of the key light that enters matter and spreads there, rather than coming straight back.
const SCATTERED = 0.16;
const SHININESS = 70.0;
// Matter within this many voxels of a clip plane is on its face.
const CUT_VOXELS = 1.5;
const TAU = 6.2831853;

// Counts from 0.
var<uniform> pathNumber: f32;

// Eight numbers from 0 to 1. Over a pixel's paths they fill their space evenly, from a start of the pixel's own.
fn randomsFor(pixel: vec2f) -> mat2x4f {
  var hash = vec4u(vec2u(pixel), 17, 43) * 1664525 + 1013904223;
  for (var turn = 0; turn < 2; turn++) {
    hash += hash.yzxy * hash.wxyz;
    hash += hash.wzyx * hash.zwxz;
    hash ^= hash >> vec4(16);
  }
  return mat2x4f(
    fract(vec4f(hash >> vec4(16)) / 65536 + pathNumber * vec4f(0.7548777, 0.5698403, 0.4142136, 0.7320508)),
    fract(vec4f(hash & vec4(0xffff)) / 65536 + pathNumber * vec4f(0.618034, 0.015625, 0.3027756, 0.1622777)),
  );
}

fn pointOnSphere(randoms: vec2f) -> vec3f {
  let height = randoms.y * 2 - 1;
  return vec3f(vec2f(cos(TAU * randoms.x), sin(TAU * randoms.x)) * sqrt(max(1 - height * height, 0)), height);
}

struct Scattering {
  place: f32,
  color: vec3f,
  // Of all the segments so far.
  weight: f32,
  // What is left of the random number that chooses among them.
  chance: f32,
}

var<private> scattering: Scattering;

// Each segment takes the place of the chosen one with its share of the weight so far.
fn noteStopped(segments: mat4x4f, places: vec4f, shares: vec4f) {
  for (var index = 0; index < 4; index++) {
    let weight = segments[index].a * shares[index];
    if (weight <= 0) { continue; }
    scattering.weight += weight;
    let odds = weight / scattering.weight;
    if (scattering.chance < odds) {
      scattering = Scattering(places[index], segments[index].rgb / segments[index].a, scattering.weight, scattering.chance / odds);
    } else {
      scattering.chance = min((scattering.chance - odds) / (1 - odds), 0.999);
    }
  }
}

// Of whichever volume is densest at a place.
fn densestSurfaceOn(ray: Ray, place: f32) -> Surface {
  var densest = MAIN;
  var most = -1.0;
  for (var grid = MAIN; grid <= LAYER_COUNT && LAYER_COUNT > 0; grid++) {
    let track = trackIn(grid, ray);
    let run = runOver(place + vec2f(-1.5, 1.5) * ray.stride);
    let entries = entriesIn(track, run);
    let depth = matterOf(track, run, Samples(entries.x, entries)).segments[2].a;
    if (depth > most) {
      densest = grid;
      most = depth;
    }
  }
  return surfaceOn(ray, trackIn(densest, ray), place);
}

// Where a clip plane cuts through matter, the cut is the surface.
fn cutOrSurfaceAt(surface: Surface) -> Surface {
  var found = surface;
  for (var index = 0u; index < scene.planeCount; index++) {
    let plane = scene.planes[index];
    let behind = dot(plane, vec4f(surface.point, 1));
    if (behind < CUT_VOXELS * lightVolume.voxel) { found = Surface(surface.point - plane.xyz * behind, plane.xyz, 1); }
  }
  return found;
}

// A dome that is brighter above.
fn skyIn(direction: vec3f) -> vec3f {
  return SKY_COLOR * (1 + 0.7 * dot(direction, scene.up));
}

// A cool light behind the subject, which draws its outline.
fn rimLightOn(point: vec3f, lift: vec3f, spread: vec3f, jitter: f32) -> vec3f {
  let toRim = normalize(scene.right * 0.8 + scene.up * 0.25 - scene.back * 0.55 + spread * RIM_WIDTH);
  let facing = dot(lift, toRim);
  if (facing <= 0) { return vec3f(); }
  return RIM_COLOR * facing * exp(-trace(point, lift, toRim, jitter).depth);
}

// The light that comes back from what a ray to the sky met instead. The light volume says how much falls on it.
fn bouncedFrom(met: Traced, direction: vec3f) -> vec3f {
  let key = keyReaching(met.point, -direction) * (0.25 + 0.35 * saturate(dot(-direction, scene.toLight)));
  return decodeSrgb(met.color) * (KEY_COLOR * key + SKY_COLOR * skyReaching(met.point, -direction));
}

fn colorOfPixel(pixel: vec2f) -> vec4f {
  let randoms = randomsFor(pixel);
  let jittered = pixel + (randoms[0].xy - 0.5) * 0.999;
  scattering = Scattering(0, vec3f(), 0, randoms[1].w * 0.999);
  let coverage = castRay(jittered).a;
  if (coverage <= 0) { return vec4f(); }

  let ray = rayOfPixel(jittered);
  let toEye = -ray.direction;
  let surface = cutOrSurfaceAt(densestSurfaceOn(ray, scattering.place));
  let normal = normalOf(surface, toEye);
  let lift = normal * surface.strength;
  let albedo = decodeSrgb(scattering.color);

  let spread = pointOnSphere(randoms[0].zw);
  let rim = rimLightOn(surface.point, lift, spread, randoms[1].z);
  let toKey = normalize(scene.toLight + spread * KEY_WIDTH);
  let keyDepth = trace(surface.point, lift, toKey, randoms[1].z).depth;
  let facing = dot(normal, toKey);
  let direct = exp(-keyDepth) * mix(0.8, saturate(facing), surface.strength);
  // Light that scatters many times gets much farther than a straight ray, and most in the colours that matter keeps.
  let scattered = exp(-keyDepth * (0.1 + 0.7 * (1 - albedo))) * mix(0.8, saturate(0.45 + 0.55 * facing), surface.strength);
  let key = KEY_COLOR * mix(vec3f(direct), scattered, SCATTERED);

  // The tip of a unit normal plus a point on the unit sphere is spread by the cosine.
  let toSky = normalize(nudged(lift + pointOnSphere(randoms[1].xy)));
  let met = trace(surface.point, lift, toSky, randoms[1].z);
  let sky = mix(bouncedFrom(met, toSky), skyIn(toSky), exp(-met.depth));

  let halfway = normalize(nudged(toKey + toEye));
  let fresnel = 0.04 + 0.96 * pow(max(1.001 - saturate(dot(halfway, toEye)), 0), 5);
  let gloss = fresnel * (SHININESS + 8) / 8 * pow(saturate(dot(normal, halfway)) + 1e-6, SHININESS) * surface.strength;
  return vec4f(albedo * (key + sky + rim) + KEY_COLOR * (gloss * direct), 1) * coverage;
}
