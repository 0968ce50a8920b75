// Whether gradients make surfaces.
const LIT = true;
// Whether the light varies at all, by those or by a light volume.
const SHADED = true;

// The light is worked out anew each time that a ray gathers another of these many shares of its pixel.
const LIGHTS_PER_RAY = 32.0;
// A squared gradient of this share of the one before it is half trusted.
const RIDGE = 0.03;
// A change of this many entries across two voxels makes a full surface.
const SURFACE_ENTRIES = TABLE_ENTRIES / 100;
// Where the values are level there is no surface to light.
const LEVEL_LIGHT = vec2f(select(1.0, 0.8, LIT), 0);
// What scattered light leaves even in a closed hollow.
const LEAST_SKY = 0.25;

struct Surface {
  point: vec3f,
  // It points into the surface or out of it.
  gradient: vec3f,
  // From 0 where the values are level to 1.
  strength: f32,
}

fn surfaceOn(ray: Ray, track: Track, place: f32) -> Surface {
  if (!LIT) { return Surface(pointOn(ray, place), vec3f(), 0); }
  let gradient = gradientOn(track, place);
  return Surface(pointOn(ray, place), gradient.xyz, smaller(gradient.w / SURFACE_ENTRIES, 1));
}

fn normalOf(surface: Surface, toEye: vec3f) -> vec3f {
  let unit = surface.gradient * inverseSqrt(dot(surface.gradient, surface.gradient) + 1e-30);
  return faceForward(unit, -toEye, unit);
}

// The cosine to the power of 36.
fn highlight(cosine: f32) -> f32 {
  let cubed = larger(cosine, 0) * cosine * cosine;
  let ninth = cubed * cubed * cubed;
  return (ninth * ninth) * (ninth * ninth);
}

// The shares of the key light and of the sky's that reach a point. `away` leads out of the matter there.
// A light volume replaces these.
fn keyReaching(point: vec3f, away: vec3f) -> f32 { return 1; }

fn skyReaching(point: vec3f, away: vec3f) -> f32 { return 1; }

// How much of its colour a surface shows, and its gloss.
fn lightOn(surface: Surface, toEye: vec3f) -> vec2f {
  let normal = normalOf(surface, toEye);
  // The way to the eye is open even on a cut face, whose gradient says nothing of it.
  let away = normal * surface.strength + toEye;
  let open = skyReaching(surface.point, away);
  // Only near matter counts, so the square stands in for the shade of what is farther.
  let sky = LEAST_SKY + (1 - LEAST_SKY) * open * open;
  // A hollow dims the key light too, or it would hardly show.
  let key = keyReaching(surface.point, away) * (0.5 + 0.5 * sky);
  let diffuse = key * 0.62 * larger(dot(normal, scene.toLight), 0) + sky * (0.16 + 0.24 * dot(normal, toEye));
  let gloss = key * 0.16 * highlight(dot(normal, normalize(nudged(scene.toLight + toEye))));
  let level = LEVEL_LIGHT * (0.6 * key + 0.4 * sky);
  return level + (vec2f(diffuse, gloss) - level) * surface.strength;
}

// `color` is premultiplied.
fn shaded(color: vec4f, light: vec2f) -> vec4f {
  return vec4f(color.rgb * light.x + color.a * light.y, color.a);
}

// The light that a ray last worked out in one volume.
struct Lamp {
  light: vec2f,
  // The squared gradient that it was worked out from.
  steepness: f32,
  // The share of the pixel that the volume has filled.
  gathered: f32,
}

const UNLIT_LAMP = Lamp(LEVEL_LIGHT, 0, 0);

// On the ridge of a thin wall the gradient passes through zero and points anywhere. A sample that falls there would
// draw a contour line, so it keeps most of the light from the slope before it.
fn relit(lamp: Lamp, surface: Surface, toEye: vec3f) -> Lamp {
  let steepness = dot(surface.gradient, surface.gradient) + 1e-30;
  let share = steepness / (steepness + RIDGE * lamp.steepness);
  let trust = share * share * (3 - 2 * share);
  return Lamp(lamp.light + (lightOn(surface, toEye) - lamp.light) * trust, steepness, lamp.gathered);
}

// `weights` are the segments' shares of the pixel.
fn lit(matter: Matter, ray: Ray, track: Track, weights: vec4f, lamp: ptr<function, Lamp>) -> mat4x4f {
  let segments = matter.segments;
  if (!SHADED) { return segments; }
  let before = (*lamp).gathered + vec4f(0, weights.x, weights.x + weights.y, weights.x + weights.y + weights.z);
  (*lamp).gathered = before.w + weights.w;
  let needsLight = ceil((before + weights) * LIGHTS_PER_RAY) > ceil(before * LIGHTS_PER_RAY);
  var waiting = select(vec4f(ENDLESS), matter.places, needsLight);
  var brightness = (*lamp).light.xxxx;
  var gloss = (*lamp).light.yyyy;
  loop {
    let place = smallestOf(waiting);
    if (place < ENDLESS) { *lamp = relit(*lamp, surfaceOn(ray, track, place), -ray.direction); }
    let isFromHere = matter.places >= vec4f(place);
    brightness = select(brightness, (*lamp).light.xxxx, isFromHere);
    gloss = select(gloss, (*lamp).light.yyyy, isFromHere);
    waiting = select(vec4f(ENDLESS), waiting, waiting > vec4f(place));
    continuing { break if all(waiting >= vec4f(ENDLESS)); }
  }
  return mat4x4f(
    shaded(segments[0], vec2f(brightness.x, gloss.x)),
    shaded(segments[1], vec2f(brightness.y, gloss.y)),
    shaded(segments[2], vec2f(brightness.z, gloss.z)),
    shaded(segments[3], vec2f(brightness.w, gloss.w)),
  );
}
