// Each takes light of any strength to the range from 0 to 1.

fn reinhardToneMap(light: vec3f) -> vec3f {
  return light / (1 + light);
}

// As film does: bright colours go to white.
fn exposureToneMap(light: vec3f) -> vec3f {
  return 1 - exp(-light);
}

// Narkowicz's fit.
fn acesToneMap(light: vec3f) -> vec3f {
  return saturate(light * (2.51 * light + 0.03) / (light * (2.43 * light + 0.59) + 0.14));
}

// Khronos PBR Neutral.
fn neutralToneMap(light: vec3f) -> vec3f {
  const KNEE = 0.76;
  let darkest = min(light.r, min(light.g, light.b));
  let lowered = light - select(0.04, darkest - 6.25 * darkest * darkest, darkest < 0.08);
  let peak = max(lowered.r, max(lowered.g, lowered.b));
  if (peak < KNEE) { return lowered; }
  let fitted = 1 - (1 - KNEE) * (1 - KNEE) / (peak + 1 - 2 * KNEE);
  return mix(vec3f(fitted), lowered * fitted / peak, 1 / (0.15 * (peak - fitted) + 1));
}
