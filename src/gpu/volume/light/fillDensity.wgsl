// A ray through the cell along each axis finds even a wall that is far thinner than the cell.
fn valueAt(cell: vec3u) -> vec4f {
  var sum = vec4f();
  var axis = vec3f(1, 0, 0);
  for (var turn = 0; turn < 3; turn++) {
    sum += matterAlong(rayFrom(centreOfCell(cell), axis, -ENDLESS), vec2f(-0.5, 0.5) * lightVolume.cell) * vec4f(1);
    axis = axis.zxy;
  }
  return vec4f(sum.rgb / larger(sum.a, 1e-20), sqrt(saturate(1 - exp(-sum.a / 3))));
}
