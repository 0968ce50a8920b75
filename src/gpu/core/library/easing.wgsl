// Each takes 0 to 0 and 1 to 1, and holds still outside them.

fn easeIn(share: f32) -> f32 {
  let t = saturate(share);
  return t * t * t;
}

fn easeOut(share: f32) -> f32 {
  return 1 - easeIn(1 - share);
}

fn easeInOut(share: f32) -> f32 {
  return select(easeIn(2 * share), 1 + easeOut(2 * share - 1), share > 0.5) / 2;
}
