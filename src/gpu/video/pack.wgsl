// Turns four pixels by two into their eight bytes of luma and four of chroma.
@group(0) @binding(0) var picture: texture_2d<f32>;

struct Packed {
  @location(0) evenRow: vec4f,
  @location(1) oddRow: vec4f,
  @location(2) chroma: vec4f,
}

// A side that was made even repeats its last pixel.
fn levelsAt(at: vec2f) -> vec3f {
  let texel = textureLoad(picture, vec2u(min((at + 0.5) * SCALE, LAST)), 0);
  let color = texel.rgb + BACKGROUND * (1 - saturate(texel.a));
  return (MATRIX * clamp(color, vec3f(DARKEST), vec3f(BRIGHTEST)) + OFFSET) / 255;
}

fn rowAt(at: vec2f) -> mat4x3f {
  return mat4x3f(levelsAt(at), levelsAt(at + vec2f(1, 0)), levelsAt(at + vec2f(2, 0)), levelsAt(at + vec2f(3, 0)));
}

@fragment fn main(in: CoverVertex) -> Packed {
  let corner = floor(in.position.xy) * vec2f(4, 2);
  let even = rowAt(corner);
  let odd = rowAt(corner + vec2f(0, 1));
  let both = even + odd;
  return Packed(transpose(even)[0], transpose(odd)[0], vec4f((both[0] + both[1]).yz, (both[2] + both[3]).yz) / 4);
}
