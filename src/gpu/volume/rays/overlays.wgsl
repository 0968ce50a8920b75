struct Overlays {
  labelOpacity: f32,
  fusionOpacity: f32,
  // In pixels.
  outline: f32,
}

var<uniform> overlays: Overlays;
var labels: texture_3d<u32>;
var fused: texture_3d<f32>;
// 256 rows with a colour for each label, and then the colour map.
var colorTables: texture_2d<f32>;

fn labelIn(voxel: vec3f) -> u32 {
  return select(0, textureLoad(labels, vec3u(voxel + 0.5), 0).r, isInside(LABEL_GRID, voxel));
}

fn labelAt(point: vec3f) -> u32 {
  return labelIn(voxelIn(LABEL_GRID, point));
}

// Alpha is 0 for a label that is hidden.
fn colorOfLabel(label: u32) -> vec4f {
  return textureLoad(colorTables, vec2u(label & 255, label >> 8), 0);
}

// From 0 to 1 across the fused volume's window.
fn fusionAt(point: vec3f) -> f32 {
  let share = onRamp(FUSION_GRID, texelOf(fused, placeInTexture(FUSION_GRID, point)));
  return select(0, saturate(share), isInside(FUSION_GRID, voxelIn(FUSION_GRID, point)));
}

fn colorOfFusion(share: f32) -> vec3f {
  return textureLoad(colorTables, vec2u(u32(share * 255 + 0.5), 256), 0).rgb;
}

fn withFusion(under: vec4f, share: f32) -> vec4f {
  return mix(under, vec4f(colorOfFusion(share), 1), overlays.fusionOpacity * saturate(share * 4));
}

fn withLabel(under: vec4f, label: u32, opacity: f32) -> vec4f {
  let color = colorOfLabel(label);
  return mix(under, vec4f(color.rgb, 1), color.a * opacity);
}
