// The greatest, least or mean value along each ray: through the whole volume, or through a slab.

const MAXIMUM = 0;
const MINIMUM = 1;
const MEAN = 2;
const REDUCTION = MAXIMUM;
const SLAB = false;

// A minimum is the maximum of the window turned round.
fn upright(shares: vec4f) -> vec4f {
  return select(shares, 1 - shares, REDUCTION == MINIMUM);
}

// Equal steps that fill a span exactly.
struct Steps {
  firstMiddle: f32,
  stride: f32,
  count: f32,
}

fn stepsOver(span: vec2f, ray: Ray) -> Steps {
  let count = ceil((span.y - span.x) / ray.stride);
  let stride = (span.y - span.x) / max(count, 1);
  return Steps(span.x + stride / 2, stride, count);
}

// Every step counts alike, and a slab's faces do not reach into the slices beside it.
fn reducedInSteps(ray: Ray, track: Track) -> f32 {
  let steps = stepsOver(track.span, ray);
  var result = 0.0;
  for (var index = 0.0; index < steps.count; index += 1) {
    let share = upright(vec4f(sampleAt(track, steps.firstMiddle + index * steps.stride))).x;
    result = select(larger(result, share), result + share / steps.count, REDUCTION == MEAN);
  }
  return result;
}

// The greatest of four samples, from the one with this number on.
fn greatestFrom(ray: Ray, track: Track, index: f32) -> f32 {
  return largestOf(upright(samplesAt(track, within(track.span, placesFrom(ray, index)))));
}

fn greatestAlong(ray: Ray, track: Track) -> f32 {
  let indices = indicesOf(ray, track.span.xyyy);
  var best = 0.0;
  for (var index = floor(indices.x); index < indices.y + 1; index += 4) { best = larger(best, greatestFrom(ray, track, index)); }
  return best;
}

fn hottestAlong(ray: Ray) -> f32 {
  let steps = stepsOver(trackIn(FUSION_GRID, ray).span, ray);
  var hottest = 0.0;
  for (var index = 0.0; index < steps.count; index += 1) {
    hottest = max(hottest, fusionAt(pointOn(ray, steps.firstMiddle + index * steps.stride)));
  }
  return hottest;
}

fn firstLabelAlong(ray: Ray) -> u32 {
  let steps = stepsOver(trackIn(LABEL_GRID, ray).span, ray);
  var label = 0u;
  for (var index = 0.0; index < steps.count && colorOfLabel(label).a == 0; index += 1) {
    label = labelAt(pointOn(ray, steps.firstMiddle + index * steps.stride));
  }
  return label;
}

fn reducedAlong(ray: Ray, track: Track) -> f32 {
  var result: f32;
  if (SLAB || REDUCTION == MEAN) { result = reducedInSteps(ray, track); } else { result = greatestAlong(ray, track); }
  return upright(vec4f(result)).x;
}

fn castRay(pixel: vec2f) -> vec4f {
  let ray = rayOfPixel(pixel);
  var color = vec4f();
  for (var channel = 0u; channel < CHANNEL_COUNT; channel++) {
    let track = trackIn(channel, ray);
    if (!isEmpty(track.span)) { color = saturate(color + lightOf(channel, reducedAlong(ray, track))); }
  }
  if (FUSION) { color = withFusion(color, hottestAlong(ray)); }
  if (LABELS) { color = withLabel(color, firstLabelAlong(ray), overlays.labelOpacity); }
  return color;
}
