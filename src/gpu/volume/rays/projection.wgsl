// The greatest, least or mean value along each ray: through the whole volume, or through a slab.

const MAXIMUM = 0;
const MINIMUM = 1;
const MEAN = 2;
override REDUCTION = MAXIMUM;

// Every so many samples are taken first, so that most bricks are beaten before the ray reaches them.
const SCOUTING = 24;
// A peak is rounded to 8 bits, so one this little above a grey rounds to that grey.
const UNSEEN = 0.5 / 255;

// A minimum is the maximum of the window turned round.
fn upright(share: f32) -> f32 {
  return select(share, 1 - share, REDUCTION == MINIMUM);
}

fn distanceIn(peaks: vec4f, best: f32) -> f32 {
  let beaten = step(peaks, vec4f(best + UNSEEN));
  return dot(beaten, PEAK_REACHES - vec4f(-1, PEAK_REACHES.xyz));
}

fn extremeBySkipping(ray: Ray) -> f32 {
  var best = 0.0;
  for (var index = SCOUTING / 2.0; index < ray.count; index += SCOUTING) { best = max(best, upright(shareOn(ray, index))); }

  var span = vec2f();
  loop {
    span = nextSpan(ray, span.y, best);
    if (span.x < span.y) {
      loop {
        best = max(best, upright(shareOn(ray, span.x)));
        span.x += 1;
        if (span.x >= span.y) { break; }
      }
    }
    // Beyond the end of the window nothing more can show.
    if (span.y >= ray.count || best >= 1) { break; }
  }
  return upright(best);
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let ray = rayAt(in.uv, 0.5);
  if (SKIP) { return greyOf(extremeBySkipping(ray)) * f32(ray.count > 0); }

  var result = 0.0;
  var hottest = 0.0;
  var label = 0u;
  for (var index = 0.0; index < ray.count; index += 1) {
    let share = upright(shareOn(ray, index));
    result = select(max(result, share), result + share / ray.count, REDUCTION == MEAN);
    if (FUSION) { hottest = max(hottest, fusionAt(pointOn(ray, index))); }
    if (LABELS && colorOfLabel(label).a == 0) { label = labelAt(pointOn(ray, index)); }
  }
  var color = greyOf(upright(result)) * f32(ray.count > 0);
  if (FUSION) { color = withFusion(color, hottest); }
  if (LABELS) { color = withLabel(color, label, scene.labelOpacity); }
  return color;
}
