// The first matter that a ray meets is a solid surface.
override ISO = false;

// A ray ends when less light than this gets through: half of an 8-bit step.
const DARK = 0.002;
// A step is looked at in quarters if the light that it stops differs by about this much from the last one's.
const STEEP = 0.04;
// Samples that together make up less of the pixel than this share one light.
const FAINT = 0.008;

@group(0) @binding(8) var lookup: texture_2d<f32>;

// Colour, and extinction for each millimetre.
fn classify(share: f32) -> vec4f {
  return textureSampleLevel(lookup, nearest, vec2f(share, 0.5), 0);
}

fn distanceIn(texel: vec4f, unused: f32) -> f32 {
  return round(texel.r * 255);
}

struct Step {
  // Premultiplied.
  color: vec4f,
  // How far before its sample, in steps, the light is stopped.
  behind: f32,
}

// A surface found only to the nearest step shows rings, so the values between two samples are taken to be linear.
fn inQuarters(before: f32, share: f32, last: vec4f, millimetres: f32) -> Step {
  let first = classify(mix(before, share, 0.25));
  let second = classify(mix(before, share, 0.5));
  let third = classify(mix(before, share, 0.75));
  let through = exp(vec4f(first.a, second.a, third.a, last.a) * (-millimetres / 4));
  let reaching = vec4f(1, through.x, through.x * through.y, through.x * through.y * through.z);
  let stopped = reaching * (1 - through);
  let opacity = 1 - reaching.w * through.w;
  let color = mat4x3f(first.rgb, second.rgb, third.rgb, last.rgb) * stopped;
  return Step(vec4f(color, opacity), dot(stopped, vec4f(0.75, 0.5, 0.25, 0)) / max(opacity, 1e-9));
}

// The surface between a sample that is inside and the one before it.
fn onSurface(ray: Ray, index: f32, color: vec3f) -> Step {
  var behind = 0.0;
  for (var more = 0.5; more > 0.01; more /= 2) {
    behind += select(0, more, shareOn(ray, index - behind - more) >= 0.5);
  }
  return Step(vec4f(color, 1), behind);
}

fn overlaysAt(ray: Ray, point: vec3f) -> vec4f {
  var sum = vec4f();
  if (LABELS) {
    let label = labelAt(point);
    let color = colorOfLabel(label);
    if (color.a > 0) {
      let opacity = 1 - pow(max(1 - color.a * scene.labelOpacity, 1e-9), ray.millimetres);
      sum = shade(vec4f(color.rgb, 1) * opacity, lightOn(slopeOfLabel(point, label), -ray.direction));
    }
  }
  if (FUSION) {
    let share = fusionAt(point);
    sum += vec4f(colorOfFusion(share), 1) * (1 - sum.a) * (1 - exp(-share * share * scene.fusionOpacity * ray.millimetres));
  }
  return sum;
}

struct March {
  index: f32,
  gathered: vec4f,
}

// Gathers the matter that starts at `start.index`, whose value is `first`, up to and with the next clear sample.
fn throughMatter(ray: Ray, start: March, first: f32, spanEnd: f32) -> March {
  var march = start;
  var share = first;
  var before = first;
  var depthBefore = 0.0;
  var light = vec2f();
  var sinceLit = 1.0;
  loop {
    if (LABELS || FUSION) { march.gathered += overlaysAt(ray, pointOn(ray, march.index)) * (1 - march.gathered.a); }
    let matter = classify(share);
    let depth = matter.a * ray.millimetres;
    var step = Step(vec4f(matter.rgb, 1) * (1 - exp(-depth)), 0);
    if (ISO) {
      if (depth > 0) { step = onSurface(ray, march.index, matter.rgb); }
    } else if (abs(depth - depthBefore) > STEEP) {
      if (march.index == start.index) { before = shareOn(ray, max(march.index - 1, 0)); }
      step = inQuarters(before, share, matter, ray.millimetres);
    }
    let added = step.color * (1 - march.gathered.a);
    sinceLit += added.a;
    if (LIT && added.a > 0 && sinceLit > FAINT) {
      light = lightOn(slopeOn(ray, march.index - step.behind), -ray.direction);
      sinceLit = 0;
    }
    march = March(march.index + 1, march.gathered + shade(added, light));

    let goesOn = depth > 0 || ((LABELS || FUSION) && march.index < spanEnd);
    if (!goesOn || march.index >= ray.count || march.gathered.a > 1 - DARK) { break; }
    before = share;
    depthBefore = depth;
    share = shareOn(ray, march.index);
  }
  return march;
}

// Skipping only leaves out samples that would have been clear, so the picture is that of the plain march.
// Empty space, clear samples and matter each have a loop, so that neighbouring rays do like work together.
@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  // Starting neighbouring rays at different depths turns what is left of the rings into grain too fine to see.
  let ray = rayAt(in.uv, fract(dot(in.position.xy, vec2f(0.7548777, 0.5698403))));
  let visible = scene.visible;
  var march = March();
  loop {
    var span = vec2f(march.index);
    var share = 0.0;
    var isClear = true;
    loop {
      span = nextSpan(ray, span.x, 0);
      if (span.x < span.y) {
        loop {
          share = shareOn(ray, span.x);
          isClear = !LABELS && !FUSION && (share < visible.x || share > visible.y);
          span.x += f32(isClear);
          if (!isClear || span.x >= span.y) { break; }
        }
      }
      if (!isClear || span.x >= ray.count) { break; }
    }
    if (isClear) { break; }
    march = throughMatter(ray, March(span.x, march.gathered), share, span.y);
    if (march.index >= ray.count || march.gathered.a > 1 - DARK) { break; }
  }
  return vec4f(min(march.gathered.rgb, vec3f(march.gathered.a)), march.gathered.a);
}
