import { runOnHost } from '../../core/hostStep';
import { countValues } from '../../core/programs/withoutCompute';
import { temporary } from '../../core/resources/recording';
import { TexturePool } from '../../core/resources/texturePool';
import { countingShader, type Counter } from './counter';

const SLOTS_OF_PIXEL = `
fn valueAt(pixel: vec2u) -> vec4u {
  let bins = binsAt(region.origin + pixel, region.isPremultiplied != 0);
  return min(vec4u(0, 1, 2, 3) * BINS + bins, vec4u(0xffff));
}`;

export function compileCounter(device: GPUDevice, bins: number, linear: boolean): Counter {
  const code = countingShader(device, bins) + SLOTS_OF_PIXEL;
  const pool = new TexturePool(device);
  const count: Counter['count'] = (encoder, tiles, buffer) => {
    const counts = new Uint32Array(4 * bins);
    for (const { size, isBytes, values } of tiles) {
      const constants = { LINEAR: Number(linear), BYTES: Number(isBytes) };
      countValues(device, encoder, { code, constants, pool, format: 'rgba16uint' }, values, size, counts);
    }
    runOnHost(encoder, { kind: 'write', buffer, offset: 0, make: () => withSummary(counts, bins) });
    for (const outgrown of pool.endRun()) temporary(encoder, outgrown);
  };
  return { count, destroy: () => pool.destroy() };
}

/** With the `Summary` of layout.wgsl before them. */
function withSummary(counts: Uint32Array, bins: number): Uint32Array<ArrayBuffer> {
  const channels = [0, 1, 2, 3].map((channel) => counts.subarray(channel * bins, (channel + 1) * bins));
  return new Uint32Array([
    ...channels.map((channel) => Math.max(...channel)),
    ...channels.map((channel) => Math.max(0, ...channel.subarray(1, -1))),
    ...channels.map((channel) => channel.reduce((total, inBin) => total + inBin)),
    ...counts,
  ]);
}
