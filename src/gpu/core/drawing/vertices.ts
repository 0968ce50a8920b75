import { GpuViewError } from '../../../model/errors';
import type { Varying } from '../wgsl/interface';
import type { Geometry, PlacedAttribute } from './geometry';

export type Located = Omit<Varying, 'location'> & { location: number };

/** The layouts and buffers, slot by slot, that feed a vertex shader's inputs from the attributes of those names. */
export function matchVertices<Buffer = GPUBuffer>(
  inputs: readonly Located[],
  geometry:
    | { attributes: Readonly<Record<string, Omit<PlacedAttribute, 'buffer'> & { buffer: Buffer }>> }
    | undefined,
): { layouts: GPUVertexBufferLayout[]; buffers: Buffer[] } {
  const layouts: (GPUVertexBufferLayout & { attributes: GPUVertexAttribute[] })[] = [];
  const buffers: Buffer[] = [];
  const attributes = geometry?.attributes ?? {};
  for (const { name, location, type, kind } of inputs) {
    if (!Object.hasOwn(attributes, name)) {
      const has = geometry
        ? `the geometry has only: ${Object.keys(attributes).join(', ')}`
        : 'there is no geometry';
      throw new GpuViewError(
        'pipeline-mismatch',
        `The vertex shader takes the attribute ${name}, but ${has}.`,
      );
    }
    const { buffer, format, offset, stride, perInstance } = attributes[name];
    if (kindOf(format) !== kind) {
      throw new GpuViewError(
        'pipeline-mismatch',
        `The attribute ${name} is ${format}, which the vertex shader cannot take as ${type}.`,
      );
    }
    const stepMode = perInstance ? 'instance' : 'vertex';
    let slot = layouts.findIndex(
      (layout, at) => buffers[at] === buffer && layout.arrayStride === stride && layout.stepMode === stepMode,
    );
    if (slot < 0) {
      slot = layouts.push({ arrayStride: stride, stepMode, attributes: [] }) - 1;
      buffers.push(buffer);
    }
    layouts[slot].attributes.push({ shaderLocation: location, format, offset });
  }
  return { layouts, buffers };
}

export function kindOf(format: GPUVertexFormat | GPUTextureFormat): Varying['kind'] {
  return (/[su]int/.exec(format)?.[0] ?? 'float') as Varying['kind'];
}

export function setGeometry(
  pass: GPURenderPassEncoder,
  buffers: readonly GPUBuffer[],
  indices: Geometry['indices'],
): void {
  buffers.forEach((buffer, slot) => pass.setVertexBuffer(slot, buffer));
  if (indices) pass.setIndexBuffer(indices.buffer, indices.format);
}
