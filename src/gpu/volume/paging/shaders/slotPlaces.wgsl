// Takes a part of an atlas to where its slot is drawn.

struct Placement {
  // Of the slot's first voxel, and from each to the next, in the volume's voxels.
  first: vec3f,
  step: vec3f,
}

var<uniform> slotSize: vec3u;
var<uniform> slotCounts: vec3u;
var<storage> placements: array<Placement>;

fn placementOf(part: Part) -> Placement {
  let slot = part.low / slotSize;
  return placements[((slot.z % slotCounts.z) * slotCounts.y + slot.y) * slotCounts.x + slot.x];
}

// A slot that no page points to has a placement of zeros.
fn isDrawn(part: Part) -> bool {
  return placementOf(part).step.x > 0;
}

fn boxInVoxels(part: Part) -> Box {
  let placement = placementOf(part);
  let corner = part.low / slotSize * slotSize;
  return Box(placement.first + vec3f(part.low - corner) * placement.step, placement.first + vec3f(part.high - corner) * placement.step);
}
