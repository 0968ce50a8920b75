// glTF's materials under image-based light. The names in capitals are constants of each variant.

var radianceMap: texture_cube<f32>;
var irradianceMap: texture_cube<f32>;
var reflectanceTable: texture_2d<f32>;
var lightSampler: sampler;
// For those with one level. Blending levels would read it twice.
var oneLevelSampler: sampler;

// A material at one point, with all its textures read.
struct Sample {
  base: vec4f,
  normal: vec3f,
  metallic: f32,
  roughness: f32,
  // What a non-metal reflects head-on, and at a grazing angle.
  headOn: vec3f,
  grazing: f32,
  occlusion: f32,
  emissive: vec3f,
  coat: f32,
  coatRoughness: f32,
  coatNormal: vec3f,
  transmission: f32,
  thickness: f32,
}

// Without tangents in the file, they are the directions in which u grows and v shrinks.
fn bent(in: GpuViewsSurface, normal: vec3f, side: f32, uv: vec2f, texel: vec4f, scale: f32) -> vec3f {
  let alongX = dpdx(in.world) / gpuViewsCamera.distance;
  let alongY = dpdy(in.world) / gpuViewsCamera.distance;
  let uvX = dpdx(uv);
  let uvY = dpdy(uv);
  let winding = sign(uvX.x * uvY.y - uvX.y * uvY.x);
  let right = select((alongX * uvY.y - alongY * uvX.y) * winding, in.tangent.xyz, HAS_TANGENTS);
  let up = select((alongX * uvY.x - alongY * uvX.x) * winding, cross(normal * side, in.tangent.xyz) * in.tangent.w, HAS_TANGENTS);
  let slopes = (texel.xy * 2 - 1) * scale * side;
  let tangent = gpuViewsUnit(right - normal * dot(normal, right));
  let bitangent = gpuViewsUnit(up - normal * dot(normal, up));
  return normalize(tangent * slopes.x + bitangent * slopes.y + normal * max(texel.z * 2 - 1, 1e-3));
}

fn readMaterial(in: GpuViewsSurface, isFront: bool) -> Sample {
  let uvs = in.uvs;
  var sample: Sample;
  sample.base = gpuViewsBaseColor(gpuViewsSimplify(in));

  var normal = gpuViewsUnit(select(-in.normal, in.normal, isFront));
  if !TRUSTS_WINDING { normal = gpuViewsFacing(in.normal, in.world); }
  normal = select(gpuViewsToEye(in.world), normal, any(normal != vec3f()));
  let side = select(1.0, -1.0, dot(normal, in.normal) < 0);
  sample.normal = normal;
  sample.coatNormal = normal;
  if HAS_NORMAL_MAP {
    let uv = gpuViewsUv_normal(uvs);
    sample.normal = bent(in, normal, side, uv, gpuViewsMap_normal(uv), gpuViewsMaterial.normalScale);
  }
  if HAS_COAT_NORMAL_MAP {
    let uv = gpuViewsUv_clearcoatNormal(uvs);
    sample.coatNormal = bent(in, normal, side, uv, gpuViewsMap_clearcoatNormal(uv), gpuViewsMaterial.clearcoatNormalScale);
  }

  let metal = gpuViewsMap_metallicRoughness(gpuViewsUv_metallicRoughness(uvs));
  sample.metallic = saturate(gpuViewsMaterial.metallic * metal.b);
  sample.roughness = saturate(gpuViewsMaterial.roughness * metal.g);
  let ofIor = (gpuViewsMaterial.ior - 1) / (gpuViewsMaterial.ior + 1);
  let tint = gpuViewsMaterial.specularColor * gpuViewsMap_specularColor(gpuViewsUv_specularColor(uvs)).rgb;
  sample.grazing = gpuViewsMaterial.specular * gpuViewsMap_specular(gpuViewsUv_specular(uvs)).a;
  sample.headOn = min(ofIor * ofIor * tint, vec3f(1)) * sample.grazing;
  if IS_GLOSSY {
    let glossy = gpuViewsMap_specularGlossiness(gpuViewsUv_specularGlossiness(uvs));
    sample.headOn = gpuViewsMaterial.specularColor * glossy.rgb;
    sample.roughness = saturate(1 - (1 - gpuViewsMaterial.roughness) * glossy.a);
  }

  sample.occlusion = mix(1, gpuViewsMap_occlusion(gpuViewsUv_occlusion(uvs)).r, gpuViewsMaterial.occlusionStrength);
  sample.emissive = gpuViewsMaterial.emissive * gpuViewsMap_emissive(gpuViewsUv_emissive(uvs)).rgb;
  sample.coat = gpuViewsMaterial.clearcoat * gpuViewsMap_clearcoat(gpuViewsUv_clearcoat(uvs)).r;
  sample.coatRoughness = saturate(gpuViewsMaterial.clearcoatRoughness * gpuViewsMap_clearcoatRoughness(gpuViewsUv_clearcoatRoughness(uvs)).g);
  sample.transmission = gpuViewsMaterial.transmission * gpuViewsMap_transmission(gpuViewsUv_transmission(uvs)).r;
  sample.thickness = gpuViewsMaterial.thickness * gpuViewsMap_thickness(gpuViewsUv_thickness(uvs)).g * in.scale;
  return sample;
}

// An environment has y up.
fn upright(direction: vec3f) -> vec3f {
  return select(direction, vec3f(direction.x, direction.z, -direction.y), gpuViewsCamera.isZUp > 0);
}

// The levels of the map are spaced as environment.ts makes them. Between two, blur grows with GGX's alpha.
fn radianceFrom(direction: vec3f, roughness: f32) -> vec3f {
  let last = f32(textureNumLevels(radianceMap) - 1);
  let sharper = min(floor(pow(max(roughness, 1e-6), 1 / ROUGHNESS_POWER) * last), last - 1);
  let alphas = pow(saturate(vec2f(sharper + 1e-6, sharper + 1) / last), vec2f(2 * ROUGHNESS_POWER));
  let level = sharper + saturate((roughness * roughness - alphas.x) / (alphas.y - alphas.x));
  return textureSampleLevel(radianceMap, lightSampler, upright(direction), level).rgb;
}

// A rough surface reflects most from nearer its normal.
fn reflection(toEye: vec3f, normal: vec3f, roughness: f32) -> vec3f {
  return radianceFrom(mix(reflect(-toEye, normal), normal, roughness * roughness), roughness);
}

// The shares of head-on and of grazing reflectance in all that a GGX surface reflects after one bounce.
fn sharesFor(toEye: vec3f, normal: vec3f, roughness: f32) -> vec2f {
  let size = vec2f(textureDimensions(reflectanceTable));
  let place = (vec2f(saturate(abs(dot(normal, toEye))), roughness) * (size - 1) + 0.5) / size;
  return textureSampleLevel(reflectanceTable, oneLevelSampler, place, 0).rg;
}

// Further bounces are added as Fdez-Agüera (2019) does, so that a white surface loses no light.
fn albedo(headOn: vec3f, grazing: f32, shares: vec2f) -> vec3f {
  let once = headOn * shares.x + grazing * shares.y;
  let lost = 1 - shares.x - shares.y;
  let mean = mix(headOn, vec3f(grazing), 1.0 / 21);
  return once / (1 - mean * lost);
}

// `passed` is the share of what lies behind that comes through. Only transmission.wgsl has any.
fn finish(in: GpuViewsSurface, sample: Sample, shown: vec3f, passed: vec3f) -> vec4f {
  return vec4f(gpuViewsEncode(shown), 1);
}

@fragment fn physical(in: GpuViewsSurface, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let sample = readMaterial(in, isFront);
  let isHidden = !isShown(in, sample.base.a);
  discardIf(isHidden);
  if DISCARDS && isHidden { return vec4f(); }

  let toEye = gpuViewsToEye(in.world);
  let shares = sharesFor(toEye, sample.normal, sample.roughness);
  let ofNonMetal = albedo(sample.headOn, sample.grazing, shares);
  let reflected = mix(ofNonMetal, albedo(sample.base.rgb, 1, shares), sample.metallic);
  let entered = sample.base.rgb * (1 - sample.metallic) * saturate(1 - max(ofNonMetal.r, max(ofNonMetal.g, ofNonMetal.b)));
  let irradiance = textureSampleLevel(irradianceMap, oneLevelSampler, upright(sample.normal), 0).rgb;

  var light = reflected * reflection(toEye, sample.normal, sample.roughness) + entered * (1 - sample.transmission) * irradiance;
  light = light * sample.occlusion + sample.emissive;
  var passed = entered * sample.transmission;
  if HAS_COAT {
    let coat = sample.coat * albedo(vec3f(0.04), 1, sharesFor(toEye, sample.coatNormal, sample.coatRoughness));
    light = mix(light, reflection(toEye, sample.coatNormal, sample.coatRoughness) * sample.occlusion, coat);
    passed *= 1 - coat;
  }
  let shown = neutralToneMap(max(light, vec3f(0)) * gpuViewsCamera.exposure);
  return finish(in, sample, shown, passed) * max(sample.base.a, gpuViewsMaterial.opaque);
}
