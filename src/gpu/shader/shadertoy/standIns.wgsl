fn random(cell: vec3u) -> f32 {
  var bits = cell.x * 0x9e3779b1u + cell.y * 0x85ebca77u + cell.z * 0xc2b2ae3du + 1u;
  bits = (bits ^ (bits >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return f32(bits >> 24u) / 255;
}

// Smooth noise in six octaves, which repeats from 0 to 1.
fn clouds(uv: vec2f, seed: u32) -> f32 {
  var sum = 0.0;
  for (var cells = 4u; cells <= 128u; cells *= 2u) {
    let point = fract(uv) * f32(cells);
    let low = vec2u(point) % cells;
    let high = (low + 1u) % cells;
    let share = smoothstep(vec2f(0), vec2f(1), fract(point));
    let layer = seed + cells;
    let below = mix(random(vec3u(low, layer)), random(vec3u(high.x, low.y, layer)), share.x);
    let above = mix(random(vec3u(low.x, high.y, layer)), random(vec3u(high, layer)), share.x);
    sum += (mix(below, above, share.y) - 0.5) * pow(max(f32(cells), 1), -0.6);
  }
  return sum + 0.5;
}

// Pattern: one random channel.
@fragment fn greyNoise(in: VertexOutput) -> @location(0) vec4f {
  return vec4f(random(vec3u(vec2u(in.position.xy), 0)), 0, 0, 1);
}

// Pattern: four random channels. Green and alpha repeat red and blue 37 × 17 texels on, which shaders use for 3D noise.
@fragment fn colorNoise(in: VertexOutput) -> @location(0) vec4f {
  let side = u32(round(1 / dpdx(in.uv.x)));
  let here = vec2u(in.position.xy);
  let before = (here + side - vec2u(37, 17)) % side;
  return vec4f(random(vec3u(here, 0)), random(vec3u(before, 0)), random(vec3u(here, 1)), random(vec3u(before, 1)));
}

// Pattern: the thresholds of ordered dithering.
@fragment fn bayer(in: VertexOutput) -> @location(0) vec4f {
  let texel = vec2u(in.position.xy);
  var rank = 0u;
  for (var bit = 0u; bit < 3u; bit++) {
    rank = rank * 4u + (((texel.x ^ texel.y) >> bit) & 1u) * 2u + ((texel.y >> bit) & 1u);
  }
  return vec4f(f32(rank) / 64, 0, 0, 1);
}

// Pattern: 16 × 16 glyphs, each an empty box. Red is coverage, and alpha the distance from the outline.
@fragment fn font(in: VertexOutput) -> @location(0) vec4f {
  let cell = vec2u(in.uv * 16);
  let fromCorner = abs(fract(in.uv * 16) - 0.5) - vec2f(0.13, 0.22);
  let outline = abs(length(max(fromCorner, vec2f(0))) + min(max(fromCorner.x, fromCorner.y), 0)) - 0.035;
  let distance = select(outline, 0.5, cell.y * 16 + cell.x == 32);
  return vec4f(saturate(0.5 - distance * 64), 0.5, 0.5, 0.5 + distance);
}

// Pattern: mottled stone that repeats.
@fragment fn stone(in: VertexOutput) -> @location(0) vec4f {
  let tint = mix(vec3f(1.05, 0.85, 0.6), vec3f(0.8, 0.9, 0.85), clouds(in.uv, 1));
  return vec4f(tint * clouds(in.uv, 0), 1);
}

// Pattern: a disc that moves before a green screen.
@fragment fn film(in: VertexOutput) -> @location(0) vec4f {
  let offset = (in.uv - 0.5 - vec2f(0.25 * sin(view.time), 0.1 * sin(2 * view.time))) * vec2f(16.0 / 9, 1);
  let disc = 0.6 + 0.4 * cos(vec3f(0, 2, 4) + 8 * offset.y) * vec3f(1, 0.3, 1);
  return vec4f(mix(disc, vec3f(0.05, 0.64, 0.15), smoothstep(0.295, 0.3, length(offset))), 1);
}

// Pattern: a sky with a sun, over the ground.
@fragment fn sky(in: VertexOutput) -> @location(0) vec4f {
  let face = in.uv * 2 - 1;
  let direction = normalize(array(
    vec3f(1, -face.y, -face.x), vec3f(-1, -face.y, face.x), vec3f(face.x, 1, face.y),
    vec3f(face.x, -1, -face.y), vec3f(face.x, -face.y, 1), vec3f(-face.x, -face.y, -1))[in.layer]);
  let detail = clouds(direction.xz / (abs(direction.y) + 0.3) / 4, 0);
  let sun = pow(max(dot(direction, vec3f(0.48, 0.6, 0.64)), 0), 64);
  let above = mix(vec3f(0.8, 0.85, 0.9), vec3f(0.2, 0.4, 0.8), sqrt(abs(direction.y)) * (1.4 - detail)) + sun;
  return vec4f(mix(vec3f(0.5, 0.42, 0.3) * detail, above, smoothstep(-0.03, 0.03, direction.y)), 1);
}

// Pattern: one random channel, in three dimensions.
@fragment fn greyVolume(in: VertexOutput) -> @location(0) vec4f {
  return vec4f(random(vec3u(vec2u(in.position.xy), in.layer)), 0, 0, 1);
}

// Pattern: four random channels, in three dimensions.
@fragment fn colorVolume(in: VertexOutput) -> @location(0) vec4f {
  let cell = vec3u(vec2u(in.position.xy), in.layer * 4);
  let next = vec3u(0, 0, 1);
  return vec4f(random(cell), random(cell + next), random(cell + 2 * next), random(cell + 3 * next));
}

// Pattern: the spectrum and the wave of a beat.
@fragment fn music(in: VertexOutput) -> @location(0) vec4f {
  let beat = exp(-4 * fract(2 * view.time));
  let spectrum = (0.5 + 0.35 * beat) * exp(-1.8 * in.uv.x) + 0.5 * (clouds(vec2f(in.uv.x, view.time / 8), 0) - 0.4);
  let wave = 0.5 + (0.08 + 0.2 * beat) * sin(25 * in.uv.x + 9 * view.time) + 0.04 * sin(140 * in.uv.x - 31 * view.time);
  return vec4f(select(spectrum, wave, in.uv.y > 0.5), 0, 0, 1);
}
