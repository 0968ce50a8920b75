// Neighbouring rays run in lockstep, so each pays for what any of them does. They therefore all seek their next
// matter in one small loop, and then all classify and light it together.

// A ray ends when less light than this gets through: one step of an 8-bit pixel.
const DARK = 0.004;

// Where along a ray there is anything to see: one span, but for up to four gaps in it.
struct Occupancy {
  span: vec2f,
  gapStarts: vec4f,
  gapEnds: vec4f,
}

// Skipping replaces this.
fn occupancyAlong(ray: Ray, pixel: vec2f) -> Occupancy {
  return Occupancy(ray.span, vec4f(), vec4f());
}

// The segments that end at sample `index` and the three after it. After a jump, the first has no length.
fn runAt(ray: Ray, index: f32, hasJumped: bool) -> Run {
  let ends = placesFrom(ray, index);
  let starts = vec4f(select(ends.x - ray.stride, ends.x, hasJumped), ends.xyz);
  let parity = index - 2 * floor(index / 2);
  return Run(starts, ends, vec2f(parity, 1 - parity).xyxy);
}

// The share of the light that each segment stops, for each unit of its optical depth.
fn stoppedPerDepth(depths: vec4f) -> vec4f {
  // The series of (exp(depth) - 1) / depth. Its last term stands for the rest, which keeps `through` within 0.002.
  let series = 1 + depths * (1.0 / 2 + depths * (1.0 / 6 + depths * (1.0 / 24 + depths * (1.0 / 70))));
  let through = 1 / (1 + depths * series);
  let reaching = vec4f(1, through.x, through.x * through.y, through.x * through.y * through.z);
  return reaching * through * series;
}

// The way that a ray takes, in the numbers of its samples.
struct Route {
  first: f32,
  end: f32,
  // From each of these on, it goes straight to the one below.
  jumpsFrom: vec4f,
  jumpsTo: vec4f,
}

fn routeOf(ray: Ray, span: vec2f, occupancy: Occupancy) -> Route {
  let ends = indicesOf(ray, select(span, vec2f(), isEmpty(span)).xyyy);
  let jumpsFrom = indicesOf(ray, occupancy.gapStarts) + 1;
  return Route(floor(ends.x), ends.y + 1, jumpsFrom, floor(indicesOf(ray, occupancy.gapEnds)));
}

// A run that has been read, and where the next begins.
struct Progress {
  index: f32,
  hasJumped: bool,
  samples: Samples,
  nextIndex: f32,
}

fn advanced(last: Progress, ray: Ray, track: Track, route: Route) -> Progress {
  let hasJumped = last.nextIndex != last.index + 4;
  let entries = entriesIn(track, runAt(ray, last.nextIndex, hasJumped));
  let samples = Samples(select(last.samples.entries.w, entries.x, hasJumped), entries);
  let following = vec4f(last.nextIndex + 4);
  let nextIndex = largestOf(select(following, greaterOf(following, route.jumpsTo), following >= route.jumpsFrom));
  return Progress(last.nextIndex, hasJumped, samples, nextIndex);
}

fn mayHoldMatter(samples: Samples) -> bool {
  let visible = tableEnds[MAIN].visible;
  let isBelow = all(samples.entries < visible.xxxx) & (samples.before < visible.x);
  let isAbove = all(samples.entries > visible.yyyy) & (samples.before > visible.y);
  return HAS_COMPANY | !(isBelow | isAbove);
}

// Cinematic quality replaces this.
fn noteStopped(segments: mat4x4f, places: vec4f, shares: vec4f) {}

fn castRay(pixel: vec2f) -> vec4f {
  let ray = rayOfPixel(pixel);
  let track = trackIn(MAIN, ray);
  let occupancy = occupancyAlong(ray, pixel);
  var span = track.span;
  if (HAS_COMPANY) { span = joined(span, joined(enterLayers(ray), spanOfOverlays(ray))); }
  span = overlapOf(span, occupancy.span);
  let route = routeOf(ray, span, occupancy);

  var progress = Progress(route.first, true, Samples(), route.first);
  var gathered = vec4f();
  var lamp = UNLIT_LAMP;
  loop {
    loop {
      progress = advanced(progress, ray, track, route);
      continuing { break if mayHoldMatter(progress.samples) | (progress.nextIndex >= route.end); }
    }
    let run = runAt(ray, progress.index, progress.hasJumped);
    let light = 1 - gathered.a;
    let matter = mainMatterOf(ray, track, run, progress.samples);
    var others = mat4x4f();
    if (HAS_COMPANY) { others = overlaysIn(ray, run, light) + layersIn(ray, run, light); }
    let shares = light * stoppedPerDepth(depthsOf(matter.segments + others));
    gathered += lit(matter, ray, track, shares * depthsOf(matter.segments), &lamp) * shares;
    if (HAS_COMPANY) { gathered += others * shares; }
    let isInMain = depthsOf(matter.segments) >= depthsOf(others);
    noteStopped(matter.segments + others, select((run.starts + run.ends) / 2, matter.places, isInMain), shares);
    continuing { break if (progress.nextIndex >= route.end) | (gathered.a > 1 - DARK); }
  }
  // What a ray leaves out by ending early is taken to be like the rest, so that nothing darkens.
  gathered /= select(1, gathered.a, gathered.a > 1 - DARK);
  return select(lesserOf(gathered, gathered.aaaa), vec4f(), isEmpty(span));
}
