// What a ray passes through, four segments at a time. A segment is the piece between two samples.

// Set when voxels are blocks, with no values between them.
const NEAREST = false;
// Set when values may lie so far off the table that a float could not count the entries to them.
const OPEN_ENDED = false;
const COUNTABLE = vec2f(-4e6, 4e6);

// Four segments that follow each other, by their places on the ray.
struct Run {
  starts: vec4f,
  ends: vec4f,
  // 0 if the number of the sample at a segment's end is even, and 1 if it is odd.
  parities: vec4f,
}

struct Matter {
  // A column for each segment: its colour times its optical depth, and that depth.
  segments: mat4x4f,
  // Where in each segment the light is stopped, on average.
  places: vec4f,
  // The table's entry at those places.
  entries: vec4f,
  // In millimetres.
  lengths: vec4f,
}

// What a run reads of one volume: the table's entry at the start of its first segment, and at the end of each.
struct Samples {
  before: f32,
  entries: vec4f,
}

fn cutTo(span: vec2f, run: Run) -> Run {
  let ends = within(span, run.ends);
  return Run(vec4f(within(span, run.starts).x, ends.xyz), ends, run.parities);
}

// Blocks are read in the middle of each segment.
fn entriesIn(track: Track, run: Run) -> vec4f {
  let cut = cutTo(track.span, run);
  var places = cut.ends;
  if (NEAREST) { places = (cut.starts + cut.ends) / 2; }
  let entries = samplesAt(track, places);
  if (OPEN_ENDED) { return within(COUNTABLE, entries); }
  return entries;
}

// `parities` has 0 for an even boundary, and 1 for an odd one.
fn nearestBoundaries(entries: vec4f, parities: vec4f) -> vec4f {
  return floor((entries + (1 - parities)) * 0.5) * 2 + parities;
}

// Values run straight from sample to sample, so a segment holds the mean of all the entries between its two.
fn smoothMatterOf(grid: u32, run: Run, samples: Samples) -> Matter {
  // Samples go to even and odd boundaries in turn. Two equal values then span exactly the entry that holds them.
  let arrivals = nearestBoundaries(samples.entries, run.parities);
  let departures = vec4f(nearestBoundaries(vec4f(samples.before), 1 - run.parities).x, arrivals.xyz);

  let lengths = run.ends - run.starts;
  let perEntry = 1 / (arrivals - departures);
  let segments = scaled(sumsOver(grid, departures, arrivals, true), lengths * perEntry);

  // Matter may begin part of the way along, and the denser it is, the sooner it stops the light.
  let clearShare = within(vec2f(0, 1), greaterOf(tableEnds[grid].visible.x - departures, vec4f()) * perEntry);
  let stopShare = clearShare + (1 - clearShare) / (2 + 0.5 * depthsOf(segments));
  return Matter(segments, run.starts + lengths * stopShare, departures + (arrivals - departures) * stopShare, lengths);
}

fn blockMatterOf(grid: u32, run: Run, samples: Samples) -> Matter {
  let boundaries = floor(samples.entries);
  let lengths = run.ends - run.starts;
  let segments = scaled(sumsOver(grid, boundaries, boundaries + 1, false), lengths);
  return Matter(segments, run.starts + lengths / 2, samples.entries, lengths);
}

fn matterOf(track: Track, run: Run, samples: Samples) -> Matter {
  if (NEAREST) { return blockMatterOf(track.grid, cutTo(track.span, run), samples); }
  return smoothMatterOf(track.grid, cutTo(track.span, run), samples);
}

// Along each axis, the texel a voxel ahead less the one a voxel behind. An atlas replaces this.
fn differencesAt(grid: u32, at: vec3f) -> vec3f {
  let across = vec4f(1 / scene.grids[grid].size, 0);
  return vec3f(
    texelAt(grid, at + across.xww) - texelAt(grid, at - across.xww),
    texelAt(grid, at + across.wyw) - texelAt(grid, at - across.wyw),
    texelAt(grid, at + across.wwz) - texelAt(grid, at - across.wwz),
  );
}

// How the value changes in the world, in entries for each millimetre, and how much it does across two voxels.
fn gradientAt(grid: u32, at: vec3f) -> vec4f {
  let slope = differencesAt(grid, at) * scene.grids[grid].ramp.x;
  // A gradient goes to world space by the transpose, which keeps it right for unequal spacing and shear.
  return vec4f((slope * scene.grids[grid].toVoxel).xyz / 2, length(slope));
}

fn gradientOn(track: Track, place: f32) -> vec4f {
  return gradientAt(track.grid, track.origin + track.direction * place);
}

// The rest are what features replace.

fn withGradientOpacity(matter: Matter, ray: Ray) -> Matter { return matter; }

fn withUserShader(matter: Matter, ray: Ray) -> Matter { return matter; }

fn spanOfOverlays(ray: Ray) -> vec2f { return vec2f(); }

// These two are lit already. `light` is the share of the pixel that is still open.
fn overlaysIn(ray: Ray, run: Run, light: f32) -> mat4x4f { return mat4x4f(); }

fn layersIn(ray: Ray, run: Run, light: f32) -> mat4x4f { return mat4x4f(); }

// Also readies the layers for this ray.
fn enterLayers(ray: Ray) -> vec2f { return vec2f(); }

fn mainMatterOf(ray: Ray, track: Track, run: Run, samples: Samples) -> Matter {
  return withUserShader(withGradientOpacity(matterOf(track, run, samples), ray), ray);
}
