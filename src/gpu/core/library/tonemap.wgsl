// Each takes light of any strength to the range from 0 to 1.

fn reinhardToneMap(light: vec3f) -> vec3f {
  return light / (1 + light);
}

// As film does: bright colours go to white.
fn exposureToneMap(light: vec3f) -> vec3f {
  return 1 - exp(-light);
}
