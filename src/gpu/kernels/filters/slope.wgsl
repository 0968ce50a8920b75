// The 1-2-1 gradient of the input's luminance: across and down.
fn slopeAt(at: vec2i) -> vec2f {
  let falling = luminance(image(at + 1) - image(at - 1));
  let rising = luminance(image(at + vec2(1, -1)) - image(at - vec2(1, -1)));
  let across = luminance(image(at + vec2(1, 0)) - image(at - vec2(1, 0)));
  let down = luminance(image(at + vec2(0, 1)) - image(at - vec2(0, 1)));
  return vec2f(2 * across + falling + rising, 2 * down + falling - rising);
}
