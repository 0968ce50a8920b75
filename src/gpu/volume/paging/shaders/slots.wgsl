// Has a kernel that runs once for each brick of 4³ voxels visit only some slots of an atlas, one behind another.

// In voxels.
var<uniform> slotSize: vec3u;
// Each slot's first voxel.
var<storage> slotCorners: array<vec4u>;
// The last voxel of the slot that is being visited. What lies past it is another's.
var<private> lastVoxel: vec3f;

fn brickOf(id: vec3u) -> vec3u {
  let bricks = slotSize / BRICK;
  let slot = id.z / bricks.z;
  if (any(id.xy >= bricks.xy) || slot >= arrayLength(&slotCorners)) { return vec3u(0xffff); }
  let corner = slotCorners[slot].xyz;
  lastVoxel = vec3f(corner + slotSize) - 0.5;
  return corner / BRICK + vec3u(id.xy, id.z % bricks.z);
}

fn texelAt(at: vec3f) -> f32 {
  let texel = textureSampleLevel(voxels, nearest, min(at, lastVoxel / vec3f(textureDimensions(voxels))), 0);
  return texel.r + texel.g;
}
