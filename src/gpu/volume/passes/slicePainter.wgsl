// Draws `valueAt` over rectangles in one slice of a 3D texture. VALUE is replaced.

// For each rectangle: its first texel, and the z of its invocations.
var<storage> rectangles: array<vec3u>;
// The size of a rectangle, and of a slice.
var<uniform> sizes: vec4f;

struct Covering {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) rectangle: vec3u,
}

@vertex fn coverTarget(@builtin(vertex_index) index: u32) -> Covering {
  let rectangle = rectangles[index / 6];
  let corner = array(vec2f(0, 0), vec2f(1, 0), vec2f(0, 1), vec2f(0, 1), vec2f(1, 0), vec2f(1, 1))[index % 6];
  let at = (vec2f(rectangle.xy) + corner * sizes.xy) / sizes.zw;
  return Covering(vec4f(2 * at.x - 1, 1 - 2 * at.y, 0, 1), rectangle);
}

@fragment fn main(in: Covering) -> @location(0) VALUE {
  return valueAt(brickOf(vec3u(vec2u(in.position.xy) - in.rectangle.xy, in.rectangle.z)));
}
