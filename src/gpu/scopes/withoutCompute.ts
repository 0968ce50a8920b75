import { runOnHost } from '../core/hostStep';
import { countValues, type Mapping } from '../core/programs/withoutCompute';
import { temporary } from '../core/resources/recording';
import type { TexturePool } from '../core/resources/texturePool';
import type { Counter } from './counter';
import { channelsOf, countingShader, type ScopeKind } from './shaders';

const CELLS_OF_PIXEL = `
fn valueAt(pixel: vec2u) -> vec4u {
  let column = pixel.x * work.columns / work.size.x;
  return vec4u(cellsAt(pixel, column, work.weights, work.isPremultiplied != 0), 0xffffff);
}`;

export function compileCounter(device: GPUDevice, kind: ScopeKind, pool: TexturePool): Counter {
  const format = channelsOf(kind) === 1 ? 'r32uint' : 'rgba32uint';
  const mapping: Mapping = { code: countingShader(kind, 1) + CELLS_OF_PIXEL, format, pool };
  return (encoder, values, cellCount) => {
    const counts = new Uint32Array(cellCount);
    countValues(device, encoder, mapping, values, values.source, counts);
    runOnHost(encoder, { kind: 'write', buffer: values.counts, offset: 0, make: () => counts });
    for (const outgrown of pool.endRun()) temporary(encoder, outgrown);
  };
}
