// The ground under a model. Red is dark where the model touches it, and green wherever the model is over it.

var darkness: texture_2d<f32>;
var clamping: sampler;
var<uniform> ground: GpuViewsCamera;

// A Gaussian along one axis, narrow for red and wide for green.
fn blurred(texel: vec2i, step: vec2i) -> vec4f {
  var sum = vec2f();
  var weights = vec2f();
  for (var offset = -20; offset <= 20; offset++) {
    let weight = exp(-0.5 * f32(offset * offset) / vec2f(3.2, 60));
    let other = clamp(texel + offset * step, vec2i(0), vec2i(textureDimensions(darkness)) - 1);
    sum += weight * textureLoad(darkness, other, 0).rg;
    weights += weight;
  }
  return vec4f(sum / weights, 0, 1);
}

@fragment fn blurAcross(in: CoverVertex) -> @location(0) vec4f {
  return blurred(vec2i(in.position.xy), vec2i(1, 0));
}

@fragment fn blurDown(in: CoverVertex) -> @location(0) vec4f {
  return blurred(vec2i(in.position.xy), vec2i(0, 1));
}

@vertex fn groundCorner(@builtin(vertex_index) index: u32) -> CoverVertex {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u));
  let world = ground.focus + ((uv.x * 2 - 1) * ground.right + (1 - uv.y * 2) * ground.up) * ground.halfWidth;
  return CoverVertex(gpuViewsProject(world), uv);
}

@fragment fn groundShade(in: CoverVertex) -> @location(0) vec4f {
  let light = 1 - vec2f(0.55, 0.5) * textureSample(darkness, clamping, in.uv).rg;
  let edge = smoothstep(vec2f(0), vec2f(0.06), min(in.uv, 1 - in.uv));
  return vec4f(0, 0, 0, (1 - light.x * light.y) * edge.x * edge.y);
}
