const COLOR = false;

var colors: texture_3d<f32>;

// An atlas replaces this.
fn mainColorAt(at: vec3f, pixel: vec2f) -> vec4f {
  return greyOf(onRamp(MAIN, texelAt(MAIN, at)));
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let pixel = in.position.xy;
  let point = pointOfPixel(pixel);
  let at = placeInTexture(MAIN, point);
  var color = mainColorAt(at, pixel);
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
