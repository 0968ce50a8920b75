// What the shaders that fill a field have in common. Their `mark` looks at each brick alone, and their `spread`
// then runs once along each axis.

override AXIS = 0;

@group(0) @binding(6) var field: texture_storage_3d<rgba8unorm, write>;
@group(0) @binding(7) var ranges: texture_3d<f32>;
@group(0) @binding(9) var before: texture_3d<f32>;
@group(0) @binding(10) var nearest: sampler;

// The ends of a brick's values, on the ramp.
fn sharesIn(brick: vec3u) -> vec2f {
  let ends = textureLoad(ranges, brick, 0).rg * scene.ramp.x + scene.ramp.y;
  return vec2f(min(ends.x, ends.y), max(ends.x, ends.y));
}

// What the last pass found `offset` bricks along the axis.
fn foundAt(brick: vec3f, offset: f32, perBrick: vec3f) -> vec4f {
  return textureSampleLevel(before, nearest, (brick + 0.5 + vec3f(vec3(0, 1, 2) == vec3(AXIS)) * offset) * perBrick, 0);
}
