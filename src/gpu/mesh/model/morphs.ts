import type { Primitive } from '../../../model/mesh/scene/types';
import { createTable, writeTable } from './table';

/** For each vertex and each target, two entries: what it adds to the position, and to the normal. */
export function createMorphTexture(device: GPUDevice, { positions, targets }: Primitive): GPUTexture {
  const vertexCount = positions.length / 3;
  const table = createTable(device, vertexCount * targets.length * 2, 'morph targets');
  for (const [index, target] of targets.entries()) {
    for (const [kind, offsets] of [target.positions, target.normals].entries()) {
      if (!offsets) continue;
      for (let at = 0; at < offsets.length; at++) {
        const entry = (Math.floor(at / 3) * targets.length + index) * 2 + kind;
        table.floats[entry * 4 + (at % 3)] = offsets[at];
      }
    }
  }
  writeTable(device, table);
  return table.texture;
}
