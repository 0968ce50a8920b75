// Walks a ray through a field that has a texel for each brick. The shader that follows defines
// `distanceIn(texel, best)`: how many bricks away the nearest is that can change a pixel whose value so far is `best`.

// Whether a ray leaves out the bricks that cannot change its pixel.
override SKIP = true;

@group(0) @binding(6) var field: texture_3d<f32>;
@group(0) @binding(7) var nearest: sampler;

// The first sample after `index` that lies more than `reach` bricks from `brick`.
fn indexBeyond(ray: Ray, index: f32, brick: vec3f, reach: f32) -> f32 {
  let wall = (brick + 0.5 + ray.heading * (reach + 0.5)) * BRICK;
  let steps = (wall - ray.start) * ray.stepsPerVoxel;
  return max(index + 1, ceil(min(min(steps.x, steps.y), steps.z)));
}

// The next run of samples in which something may show, as its first index and the one after its last.
fn nextSpan(ray: Ray, first: f32, best: f32) -> vec2f {
  if (!SKIP) { return vec2f(first, ray.count); }
  var span = vec2f(first);
  var distance = 0.0;
  loop {
    let brick = floor(max(pointOn(ray, span.y), vec3f()) * (1.0 / BRICK));
    distance = distanceIn(textureSampleLevel(field, nearest, (brick + 0.5) * ray.perBrick, 0), best);
    span = vec2f(span.y, indexBeyond(ray, span.y, brick, max(distance - 1, 0)));
    if (distance == 0 || span.y >= ray.count) { break; }
  }
  return select(vec2f(ray.count), min(span, vec2f(ray.count)), distance == 0);
}
