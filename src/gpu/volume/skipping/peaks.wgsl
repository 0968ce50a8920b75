// Finds for each brick the brightest grey within each of `PEAK_REACHES`.

// Set when the least value is sought, which is the greatest of the window turned round.
override TURNED = false;

@compute @workgroup_size(4, 4, 4) fn mark(@builtin(global_invocation_id) brick: vec3u) {
  if (any(brick >= textureDimensions(field))) { return; }
  let shares = sharesIn(brick);
  textureStore(field, brick, vec4f(saturate(select(shares.y, 1 - shares.x, TURNED))));
}

@compute @workgroup_size(4, 4, 4) fn spread(@builtin(global_invocation_id) brick: vec3u) {
  if (any(brick >= textureDimensions(field))) { return; }
  let at = vec3f(brick);
  let perBrick = 1 / vec3f(textureDimensions(field));
  var peaks = foundAt(at, 0, perBrick);
  for (var reach = 1.0; reach <= PEAK_REACHES.w; reach += 1) {
    let further = max(foundAt(at, reach, perBrick), foundAt(at, -reach, perBrick));
    peaks = max(peaks, further * step(vec4f(reach), PEAK_REACHES));
  }
  textureStore(field, brick, peaks);
}
