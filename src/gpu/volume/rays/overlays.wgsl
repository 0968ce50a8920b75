override LABELS = false;
override FUSION = false;

@group(0) @binding(3) var labels: texture_3d<u32>;
@group(0) @binding(4) var fused: texture_3d<f32>;
// 256 rows with a colour for each label, and then the colour map.
@group(0) @binding(5) var colorTables: texture_2d<f32>;

fn labelIn(voxel: vec3f) -> u32 {
  return select(0, textureLoad(labels, vec3u(voxel + 0.5), 0).r, isInside(voxel, vec3f(textureDimensions(labels))));
}

fn labelAt(point: vec3f) -> u32 {
  return labelIn(scene.toLabels * vec4f(point, 1));
}

// Alpha is 0 for a label that is hidden.
fn colorOfLabel(label: u32) -> vec4f {
  return textureLoad(colorTables, vec2u(label & 255, label >> 8), 0);
}

// From 0 to 1 across the fused volume's window.
fn fusionAt(point: vec3f) -> f32 {
  let voxel = scene.toFusion * vec4f(point, 1);
  let size = vec3f(textureDimensions(fused));
  let texel = textureSampleLevel(fused, voxelSampler, (voxel + 0.5) / size, 0);
  return select(0, saturate((texel.r + texel.g) * scene.fusionRamp.x + scene.fusionRamp.y), isInside(voxel, size));
}

fn colorOfFusion(share: f32) -> vec3f {
  return textureLoad(colorTables, vec2u(u32(share * 255 + 0.5), 256), 0).rgb;
}

fn withFusion(under: vec4f, share: f32) -> vec4f {
  return mix(under, vec4f(colorOfFusion(share), 1), scene.fusionOpacity * saturate(share * 4));
}

fn withLabel(under: vec4f, label: u32, opacity: f32) -> vec4f {
  let color = colorOfLabel(label);
  return mix(under, vec4f(color.rgb, 1), color.a * opacity);
}
