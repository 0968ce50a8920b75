// From a place in the picture as it is shown, to that place as it is stored. Both run from 0 to 1.
fn unturned(shown: vec2f) -> vec2f {
  let at = select(shown, vec2f(1 - shown.x, shown.y), FLIPS);
  if (TURNS == 1) { return vec2f(at.y, 1 - at.x); }
  if (TURNS == 2) { return 1 - at; }
  if (TURNS == 3) { return vec2f(1 - at.y, at.x); }
  return at;
}

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  var at = in.position.xy + ORIGIN;
  if (TURNS > 0 || FLIPS || any(SHOWN != SIZE)) { at = unturned(at / SHOWN) * SIZE; }
  var texel: vec4f;
  if (SHOWN.x * SHOWN.y == SIZE.x * SIZE.y) {
    texel = stored(vec2u(at));
  } else {
    // Pixels that are not square are stretched.
    let place = max(at - 0.5, vec2f());
    let low = vec2u(place);
    let high = vec2u(min(place + 1, SIZE - 1));
    let share = fract(place);
    let top = mix(stored(low), stored(vec2(high.x, low.y)), share.x);
    texel = mix(top, mix(stored(vec2(low.x, high.y)), stored(high), share.x), share.y);
  }
  var color = texel.rgb;
  if (CLAMPS) { color = saturate(color); }
  if (PREMULTIPLIES) { color *= texel.a; }
  if (DECODES) { color = decodeSrgb(color); }
  return vec4f(color, texel.a);
}
