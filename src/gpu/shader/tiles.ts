// Draws a part of a picture that is larger than any texture. It is fetched only for a view that is in no page.
import { createBinder, type Resource } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipelineNow, type RenderState } from '../core/pipelines/pipelines';
import { freeBinding } from '../core/programs/shader';
import { inlineData } from '../core/resources/recording';
import type { Frame } from '../core/coordinator';
import type { ShaderStep } from './step';

/** A fragment's own position is within its tile, so the shader is given that in the whole picture in its place. */
function tiledSource(code: string, binding: number): string {
  return `${code.replace(withCover(''), '\n').replace(/@\s*builtin\s*\(\s*position\s*,?\s*\)/g, '@location(1)')}
struct GpuViewsTile { origin: vec2f, size: vec2f, whole: vec2f }
struct GpuViewsTileVertex { @builtin(position) clip: vec4f, @location(0) uv: vec2f, @location(1) position: vec4f }
@group(0) @binding(${binding}) var<uniform> gpuViewsTile: GpuViewsTile;
@vertex fn gpuViewsCoverTile(@builtin(vertex_index) index: u32) -> GpuViewsTileVertex {
  let corner = vec2f(f32(index & 1u), f32(index >> 1u)) * 2;
  let position = gpuViewsTile.origin + corner * gpuViewsTile.size;
  return GpuViewsTileVertex(vec4f((corner * 2 - 1) * vec2f(1, -1), 0, 1), position / gpuViewsTile.whole, vec4f(position, 0, 1));
}`;
}

/** Gives the function that draws a frame's tile, for a step that has no vertex stage of its own. */
export function tileDrawer(
  device: GPUDevice,
  { shader, entries, variables }: ShaderStep,
  target: RenderState,
) {
  const binding = freeBinding(shader.code);
  const state = {
    ...target,
    vertexEntry: 'gpuViewsCoverTile',
    fragmentEntry: entries[1],
    overrides: shader.overrides,
  };
  return ({ encoder, tile, size }: Frame, pass: GPURenderPassEncoder, resources: Resource[]): void => {
    const pipeline = getRenderPipelineNow(device, tiledSource(shader.code, binding), state);
    const place = Float32Array.of(tile.x, tile.y, tile.width, tile.height, size.width, size.height);
    createBinder(device, pipeline, [...variables, { group: 0, binding }])(pass, [
      ...resources,
      inlineData(device, encoder, place),
    ]);
    pass.draw(3);
  };
}
