// All the matter on a short ray, unlit, for whatever must know more than the camera's rays tell.

const IS_MARCHING = false;

// Three segments, which divide a span evenly.
fn runOver(span: vec2f) -> Run {
  let ends = span.x + vec4f(0, 1, 2, 3) * ((span.y - span.x) / 3);
  return Run(ends.xxyz, ends, vec4f(0, 1, 0, 1));
}

fn matterAlong(ray: Ray, span: vec2f) -> mat4x4f {
  let run = runOver(span);
  let track = trackIn(MAIN, ray);
  let entries = entriesIn(track, run);
  var segments = mainMatterOf(ray, track, run, Samples(entries.x, entries)).segments;
  if (HAS_COMPANY) {
    _ = enterLayers(ray);
    segments += overlaysIn(ray, run, 1) + layersIn(ray, run, 1);
  }
  return segments;
}
