// Depth peeling. Each of these textures has the nearness of one layer of translucent surfaces, or 0 where there is none.

var layerBefore: texture_2d<f32>;
var layerItself: texture_2d<f32>;

// Surfaces that are closer than this count as one layer.
const LAYER_GAP = 1e-5;

fn nearnessOf(in: GpuViewsSurface) -> f32 {
  return 4 + dot(in.world - gpuViewsCamera.focus, gpuViewsCamera.back) / gpuViewsCamera.distance;
}

fn isBehind(in: GpuViewsSurface, layer: texture_2d<f32>) -> bool {
  let texel = min(vec2u(in.position.xy), textureDimensions(layer) - 1);
  return nearnessOf(in) < textureLoad(layer, texel, 0).r - LAYER_GAP;
}

fn isInLayer(in: GpuViewsSurface) -> bool {
  return isBehind(in, layerBefore) && !isBehind(in, layerItself);
}

@fragment fn peel(in: GpuViewsSurface) -> @location(0) vec4f {
  let alpha = max(gpuViewsBaseColor(gpuViewsSimplify(in)).a, gpuViewsMaterial.opaque);
  if alpha < 0.002 || !isBehind(in, layerBefore) { discard; }
  return vec4f(nearnessOf(in));
}
