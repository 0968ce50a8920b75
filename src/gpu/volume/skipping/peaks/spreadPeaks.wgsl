// A unit vector. The shader runs once along each axis.
var<uniform> axis: vec3f;

fn valueAt(index: vec3u) -> vec4f {
  let brick = vec3f(index);
  let perBrick = 1 / vec3f(textureDimensions(peaks));
  var found = peaksAt(brick, perBrick);
  for (var reach = 1.0; reach <= PEAK_REACHES.w; reach += 1) {
    let further = max(peaksAt(brick + axis * reach, perBrick), peaksAt(brick - axis * reach, perBrick));
    found = max(found, further * step(vec4f(reach), PEAK_REACHES));
  }
  return found;
}
