const COLOR = false;

var colors: texture_3d<f32>;

// For what has not arrived, which must not pass for data.
fn chequerAt(pixel: vec2f) -> vec4f {
  let square = vec2u(pixel) / 8;
  return vec4f(select(vec3f(0.09, 0.1, 0.14), vec3f(0.14, 0.16, 0.21), (square.x + square.y) % 2 == 0), 1);
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let pixel = in.position.xy;
  let point = pointOfPixel(pixel);
  let at = placeInTexture(MAIN, point);
  var color = vec4f();
  for (var channel = 0u; channel < CHANNEL_COUNT; channel++) {
    color = saturate(color + lightOf(channel, onRamp(channel, mainTexelAt(channel, at))));
  }
  if (isBlankAt(at)) { color = chequerAt(pixel); }
  if (COLOR) {
    let ramp = scene.grids[MAIN].ramp;
    color = vec4f(saturate(textureSampleLevel(colors, voxelSampler, at, 0).rgb * ramp.x + ramp.y), 1);
  }
  color *= f32(isInside(MAIN, voxelIn(MAIN, point)));
  if (FUSION) { color = withFusion(color, fusionAt(point)); }
  if (LABELS) {
    let across = pointOfPixel(pixel + vec2f(overlays.outline, 0)) - point;
    let down = pointOfPixel(pixel + vec2f(0, overlays.outline)) - point;
    let label = labelAt(point);
    let around = vec4u(labelAt(point + across), labelAt(point - across), labelAt(point + down), labelAt(point - down));
    color = withLabel(color, label, select(overlays.labelOpacity, 1, any(around != vec4u(label))));
  }
  return color;
}
