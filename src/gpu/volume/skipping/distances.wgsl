// Finds for each brick how many bricks away, along the axis where it is farthest, the nearest visible one is.

// A texel holds a count of bricks as a byte, because a sampler reads no integers.
const BYTE = 1.0 / 255;
const FARTHEST = 16;

// For each entry of the transfer function, how many before it are not clear. It has one more at the end.
@group(0) @binding(8) var<storage> visibleBefore: array<u32>;

// A brick that covers more voxels of an overlay than this is taken to be visible.
const MOST_SEARCHED = 8000;

// Whether anything shows in the voxels of the labels, or else of the fused volume, that reach into a brick.
fn overlayShows(brick: vec3u, ofLabels: bool) -> bool {
  var toOverlay = scene.toFusion;
  if (ofLabels) { toOverlay = scene.toLabels; }
  // Samples lie up to half a voxel before the first brick.
  let centre = toOverlay * vec4f((vec3f(brick) + 0.5) * BRICK - 0.25, 1);
  let reach = (abs(toOverlay[0]) + abs(toOverlay[1]) + abs(toOverlay[2])) * (BRICK / 2 + 0.26) + select(1.0, 0.5, ofLabels);
  let low = vec3i(max(ceil(centre - reach), vec3f()));
  let high = vec3i(min(floor(centre + reach), vec3f(select(textureDimensions(fused), textureDimensions(labels), ofLabels)) - 1));
  let sides = max(high - low + 1, vec3i());
  if (f32(sides.x) * f32(sides.y) * f32(sides.z) > MOST_SEARCHED) { return true; }

  for (var z = low.z; z <= high.z; z++) {
    for (var y = low.y; y <= high.y; y++) {
      for (var x = low.x; x <= high.x; x++) {
        if (ofLabels) {
          let label = textureLoad(labels, vec3(x, y, z), 0).r;
          if (label > 0 && colorOfLabel(label).a > 0) { return true; }
        } else {
          let texel = textureLoad(fused, vec3(x, y, z), 0);
          if ((texel.r + texel.g) * scene.fusionRamp.x + scene.fusionRamp.y > 1e-3) { return true; }
        }
      }
    }
  }
  return false;
}

@compute @workgroup_size(4, 4, 4) fn mark(@builtin(global_invocation_id) brick: vec3u) {
  if (any(brick >= textureDimensions(field))) { return; }
  let entries = f32(arrayLength(&visibleBefore) - 1);
  // The margin is for a sampler's rounding.
  let ends = vec2u(clamp(sharesIn(brick) * entries + vec2f(-0.1, 0.1), vec2f(), vec2f(entries - 1)));
  let visible = visibleBefore[ends.y + 1] > visibleBefore[ends.x]
    || (LABELS && overlayShows(brick, true)) || (FUSION && overlayShows(brick, false));
  textureStore(field, brick, vec4f(select(FARTHEST * BYTE, 0, visible)));
}

@compute @workgroup_size(4, 4, 4) fn spread(@builtin(global_invocation_id) brick: vec3u) {
  if (any(brick >= textureDimensions(field))) { return; }
  let at = vec3f(brick);
  let perBrick = 1 / vec3f(textureDimensions(field));
  var found = foundAt(at, 0, perBrick).r / BYTE;
  for (var reach = 1.0; reach < found - 0.5; reach += 1) {
    found = min(found, max(reach, min(foundAt(at, reach, perBrick).r, foundAt(at, -reach, perBrick).r) / BYTE));
  }
  textureStore(field, brick, vec4f(found * BYTE));
}
