// Says of each ray of a sparse picture how wrong it would be to blend the pixels around it. Above a half is too wrong.

// The second difference of a ray and its neighbours. Where the picture is smooth, blending is out by an eighth of it.
const MOST_BEND = 32.0 / 255;

var sparse: texture_2d<f32>;
var nearest: sampler;

fn sparseAt(at: vec2f) -> vec4f {
  return textureSampleLevel(sparse, nearest, at, 0);
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let across = vec3f(1 / vec2f(casting.size), 0);
  let at = in.position.xy * across.xy;
  let middle = sparseAt(at);
  let sideways = sparseAt(at - across.xz) + sparseAt(at + across.xz) - 2 * middle;
  let downwards = sparseAt(at - across.zy) + sparseAt(at + across.zy) - 2 * middle;
  let bend = largestOf(greaterOf(abs(sideways), abs(downwards)));
  // Something faint and thin may lie between rays that all saw nothing.
  let mayHaveMissed = middle.a == 0 && mayShowAt(centreOf(vec2u(in.position.xy)));
  return vec4f(select(bend / MOST_BEND / 2, 1, mayHaveMissed));
}
