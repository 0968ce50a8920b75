// From a texel to a share of the window, which is turned round when the least value is sought.
var<uniform> ramp: vec2f;

fn valueAt(brick: vec3u) -> vec4f {
  return vec4f(saturate(rangeOnRamp(brick, ramp).y));
}
