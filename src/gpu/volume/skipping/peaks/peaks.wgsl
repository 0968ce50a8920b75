// A field of peaks holds for each brick the brightest grey within each of these many bricks of it.
const PEAK_REACHES = vec4f(0, 1, 2, 4);

var peaks: texture_3d<f32>;
var nearest: sampler;

fn peaksAt(brick: vec3f, perBrick: vec3f) -> vec4f {
  return textureSampleLevel(peaks, nearest, (brick + 0.5) * perBrick, 0);
}
