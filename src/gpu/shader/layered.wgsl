struct CoverVertex {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat, either) layer: u32,
}

// One triangle that covers a face of a cube or a slice of a 3D texture. The instance says which.
@vertex fn coverTarget(@builtin(vertex_index) index: u32, @builtin(instance_index) layer: u32) -> CoverVertex {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
  return CoverVertex(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0), uv, layer);
}
