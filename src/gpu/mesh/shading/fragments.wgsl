// The fragment stages of the built-in shading.

// A stage that can discard loses the GPU's early depth test, so only some variants replace this.
fn discardIf(isHidden: bool) {}

// Only translucent surfaces are drawn in layers.
fn isInLayer(in: GpuViewsSurface) -> bool {
  return true;
}

fn isShown(in: GpuViewsSurface, alpha: f32) -> bool {
  return alpha >= gpuViewsMaterial.cutoff && isInLayer(in);
}

@fragment fn plain(in: GpuViewsSurface) -> @location(0) vec4f {
  let vertex = gpuViewsSimplify(in);
  let base = gpuViewsBaseColor(vertex);
  let color = gpuViewsLit(vertex, base.rgb);
  discardIf(!isShown(in, base.a));
  return vec4f(color, 1) * max(base.a, gpuViewsMaterial.opaque);
}

// Seen from under the ground: how dark a surface makes it, where they touch and all around.
@fragment fn shadow(in: GpuViewsSurface) -> @location(0) vec4f {
  let alpha = gpuViewsBaseColor(gpuViewsSimplify(in)).a;
  let cover = max(alpha, gpuViewsMaterial.opaque) * f32(alpha >= gpuViewsMaterial.cutoff) * (1 - 0.6 * gpuViewsMaterial.transmission);
  let height = max(dot(gpuViewsCamera.focus - in.world, gpuViewsCamera.back), 0) / gpuViewsCamera.halfWidth;
  return vec4f(cover * exp(-height / vec2f(0.05, 0.7)), 0, 1);
}
