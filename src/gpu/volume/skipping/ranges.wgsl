// Two channels would do, but compatibility mode cannot store to such a format.
var ranges: texture_storage_3d<rgba32float, write>;

@compute @workgroup_size(4, 4, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let brick = brickOf(id);
  if (any(brick >= textureDimensions(ranges))) { return; }
  let voxel = 1 / vec3f(textureDimensions(voxels));
  let corner = vec3f(brick * BRICK);
  var least = 3e38;
  var greatest = -3e38;
  for (var z = 0.0; z <= BRICK; z += 1) {
    for (var y = 0.0; y <= BRICK; y += 1) {
      let row = rowAt(corner + vec3f(0, y, z), voxel);
      least = smaller(least, smaller(smallestOf(row.four), row.fifth));
      greatest = larger(greatest, larger(largestOf(row.four), row.fifth));
    }
  }
  textureStore(ranges, brick, vec4f(least, greatest, 0, 0));
}
