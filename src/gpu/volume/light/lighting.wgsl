override LIT = true;

// How much of its colour a surface shows, and its gloss. `slope` is in voxel space, and points into it or out of it.
fn lightOn(slope: vec3f, toEye: vec3f) -> vec2f {
  // A gradient goes to world space by the transpose, which keeps it right for unequal spacing and shear.
  let gradient = (slope * scene.toVoxel).xyz;
  let unit = gradient * inverseSqrt(max(dot(gradient, gradient), 1e-30));
  let normal = faceForward(unit, -toEye, unit);

  let toLight = normalize(scene.back + scene.up * 0.75 - scene.right * 0.55);
  let diffuse = 0.62 * saturate(dot(normal, toLight)) + 0.24 * dot(normal, toEye);
  let gloss = 0.16 * pow(max(dot(normal, normalize(toLight + toEye)), 1e-4), 36);
  // Where the values are level there is no surface to light.
  return mix(vec2f(0.8, 0), vec2f(0.16 + diffuse, gloss), saturate(length(slope) * 100));
}

// `color` is premultiplied.
fn shade(color: vec4f, light: vec2f) -> vec4f {
  if (!LIT) { return color; }
  return vec4f(color.rgb * light.x + color.a * light.y, color.a);
}

fn slopeOn(ray: Ray, index: f32) -> vec3f {
  let at = ray.textureStart + ray.textureStride * index;
  let across = vec4f(1 / scene.size, 0);
  return vec3f(
    texelAt(at + across.xww) - texelAt(at - across.xww),
    texelAt(at + across.wyw) - texelAt(at - across.wyw),
    texelAt(at + across.wwz) - texelAt(at - across.wwz),
  ) * ray.ramp.x;
}

// A label has no values to take a slope from, so this weighs up where around the point the same label is.
fn slopeOfLabel(point: vec3f, label: u32) -> vec3f {
  if (!LIT) { return vec3f(); }
  let voxel = scene.toLabels * vec4f(point, 1);
  var slope = vec3f();
  for (var index = 0; index < 27; index++) {
    let offset = vec3f(vec3(index % 3, index / 3 % 3, index / 9) - 1);
    let weight = inverseSqrt(max(dot(offset, offset), 1));
    slope += offset * weight * f32(labelIn(voxel + offset * weight * 2.2) == label);
  }
  return (slope * scene.toLabels).xyz;
}
