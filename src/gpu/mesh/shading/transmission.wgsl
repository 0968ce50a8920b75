// Glass. What a blend can show of it is left to the blend, so that other glass and the page show through. Its tint,
// blur and refraction come from a picture of the opaque surfaces.

var backdrop: texture_2d<f32>;

// In linear light. Where the picture is empty, the environment stands in.
fn backdropAt(uv: vec2f, level: f32, fill: vec3f) -> vec4f {
  let texel = textureSampleLevel(backdrop, lightSampler, uv, level);
  let color = texel.rgb / max(texel.a, 1e-4);
  return vec4f(mix(fill, select(color, decodeSrgb(color), gpuViewsCamera.encodesSrgb > 0), texel.a), texel.a);
}

fn finish(in: GpuViewsSurface, sample: Sample, shown: vec3f, passed: vec3f) -> vec4f {
  let ior = gpuViewsMaterial.ior;
  let inside = refract(-gpuViewsToEye(in.world), sample.normal, 1 / max(ior, 1));
  let exit = gpuViewsProject(in.world + inside * sample.thickness);
  let blur = sample.roughness * saturate(ior * 2 - 2);
  let fill = neutralToneMap(radianceFrom(inside, max(blur, 0.35)) * gpuViewsCamera.exposure);
  let level = log2(gpuViewsCamera.size.x) * blur;
  let direct = backdropAt(in.position.xy / gpuViewsCamera.size, 0, fill);
  let refracted = backdropAt(exit.xy / exit.w * vec2f(0.5, -0.5) + 0.5, level, fill);

  let tint = passed * exp(-gpuViewsMaterial.absorption * sample.thickness);
  let whole = gpuViewsEncode(min(shown + tint * refracted.rgb, vec3f(1)));
  // A blend can only show a thin wall, and only as far as that is smooth.
  let clarity = f32(sample.thickness == 0) * saturate(1.5 - level / 2);
  let blended = gpuViewsEncode(vec3f(min(tint.r, min(tint.g, tint.b)))).r * clarity;
  let own = max(whole - blended * gpuViewsEncode(direct.rgb), vec3f(0));
  return vec4f(own, max(1 - blended, max(own.r, max(own.g, own.b)) * (1 - direct.a)));
}
