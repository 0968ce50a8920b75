// Two channels would do, but compatibility mode cannot store to such a format.
fn valueAt(brick: vec3u) -> vec4f {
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
  return vec4f(least, greatest, 0, 0);
}
