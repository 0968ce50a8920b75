// For what has not arrived, which must not pass for data.
fn chequerAt(pixel: vec2f) -> vec4f {
  let isFirstHalf = fract(pixel / 16) < vec2f(0.5);
  return select(vec4f(0.09, 0.1, 0.14, 1), vec4f(0.14, 0.16, 0.21, 1), isFirstHalf.x == isFirstHalf.y);
}

fn mainColorAt(at: vec3f, pixel: vec2f) -> vec4f {
  let page = pageAt(at);
  var color = lightOf(MAIN, onRamp(MAIN, texelOf(voxels, placeInAtlas(MAIN, at, page))));
  if (CHANNEL_COUNT > 1) {
    for (var channel = 1u; channel < CHANNEL_COUNT; channel++) {
      color = saturate(color + lightOf(channel, onRamp(channel, texelOf(voxels, placeInAtlas(channel, at, page)))));
    }
  }
  return select(color, chequerAt(pixel), page.w < 0);
}
