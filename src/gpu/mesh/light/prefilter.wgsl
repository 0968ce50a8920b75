// Blurs a panorama into one face of a cube, as a surface of some roughness would reflect it.

struct Job {
  face: f32,
  // GGX's alpha. Below 0 the surface is diffuse.
  alpha: f32,
  samples: f32,
  // What a texel of the face covers, in steradians.
  texelAngle: f32,
}

@group(0) @binding(0) var panorama: texture_2d<f32>;
@group(0) @binding(1) var wrapping: sampler;
@group(0) @binding(2) var<uniform> job: Job;

const PI = 3.14159265;

// The mean light over a solid angle around a direction.
fn lightFrom(direction: vec3f, solidAngle: f32) -> vec3f {
  let size = vec2f(textureDimensions(panorama));
  let uv = vec2f(atan2(direction.z, direction.x) / (2 * PI) + 0.5, acos(clamp(direction.y, -1, 1)) / PI);
  return textureSampleLevel(panorama, wrapping, uv, 0.5 * log2(solidAngle * size.x * size.y / (2 * PI * PI))).rgb;
}

@fragment fn blur(in: CoverVertex) -> @location(0) vec4f {
  let at = in.uv * 2 - 1;
  let normal = normalize(array(
    vec3f(1, -at.y, -at.x), vec3f(-1, -at.y, at.x), vec3f(at.x, 1, at.y),
    vec3f(at.x, -1, -at.y), vec3f(at.x, -at.y, 1), vec3f(-at.x, -at.y, -1))[u32(job.face)]);
  let tangent = normalize(cross(normal, vec3f(0, 1, 0)));
  let frame = mat3x3f(tangent, cross(normal, tangent), normal);
  let alphaSquared = job.alpha * job.alpha;

  var sum = vec4f();
  for (var index = 0.0; index < job.samples; index += 1) {
    let share = (index + 0.5) / job.samples;
    var height = sqrt(saturate(1 - share));
    var density = height / PI;
    var weight = 1.0;
    if job.alpha >= 0 {
      let halfSquared = (1 - share) / (1 + (alphaSquared - 1) * share);
      let falloff = halfSquared * (alphaSquared - 1) + 1;
      height = 2 * halfSquared - 1;
      density = alphaSquared / max(4 * PI * falloff * falloff, 1e-20);
      // glTF's visibility term, for an eye along the normal.
      weight = height / (abs(height) + sqrt(alphaSquared + (1 - alphaSquared) * height * height));
    }
    if weight <= 0 { break; }
    // Samples turn by the golden angle, and each reads a patch as large as its share.
    let direction = frame * vec3f(sqrt(saturate(1 - height * height)) * vec2f(cos(index * 2.39996), sin(index * 2.39996)), height);
    let patchAngle = select(1.5 / (job.samples * density), 0, job.alpha == 0);
    sum += weight * vec4f(lightFrom(direction, max(patchAngle, job.texelAngle)), 1);
  }
  return sum / sum.a;
}
