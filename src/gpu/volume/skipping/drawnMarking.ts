// As marking.ts, without compute. JavaScript gathers the list, which changes only with what shows.
import { roundUp } from '../../../model/bytes';
import { runOnHost } from '../../core/hostStep';
import { createBuffer } from '../../core/resources/buffers';
import { temporary } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { compilePainter } from '../passes/program';
import { compileSlicePainter } from '../passes/slicePainter';
import drawnBits from './drawnBits.wgsl?raw';
import drawnMarks from './drawnMarks.wgsl?raw';
import type { Marking } from './marking';

const LAYERS = [0, 1, 2, 3];
const GREATEST: GPUBlendComponent = { operation: 'max', dstFactor: 'one' };
/** The words of `draw` in drawnMarks.wgsl. */
const HEAD = 4;

export const marking: Marking = {
  async compileListing(device, sources) {
    const { fill } = await compileSlicePainter(device, sources, 'rg32uint');
    return (encoder, bindings, survey) => {
      const { width, height, depthOrArrayLayers: depth } = bindings.ranges;
      const options = { kind: '3d', width, height, depth, format: 'rg32uint', use: 'render' } as const;
      const texture = temporary(encoder, createTexture(device, options));
      const bytesPerRow = roundUp(8 * width, 256);
      const buffer = temporary(encoder, createBuffer(device, { size: bytesPerRow * height * depth }));
      let list: Uint32Array<ArrayBuffer>;
      fill(encoder, bindings, texture, survey);
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow, rowsPerImage: height }, [
        width,
        height,
        depth,
      ]);
      runOnHost(encoder, {
        kind: 'read',
        buffer,
        size: buffer.size,
        take: (bytes) => (list = listOf(new Uint32Array(bytes))),
      });
      runOnHost(encoder, { kind: 'write', buffer: bindings.list, offset: 0, make: () => list });
    };
  },
  async compileMarking(device, sources) {
    const targets = LAYERS.map(
      () => ({ format: 'rgba8unorm', blend: { color: GREATEST, alpha: GREATEST } }) as const,
    );
    const { bind } = await compilePainter(device, [...sources, drawnMarks], { targets });
    return (encoder, bindings) => {
      const pass = beginPass(encoder, bindings.slabBits as GPUTexture, 'load');
      bind(encoder, bindings)(pass);
      pass.drawIndirect(bindings.list as GPUBuffer, 0);
      pass.end();
    };
  },
  holdBits(holdings, counts) {
    const depth = LAYERS.length;
    const slabBits = holdings.texture({
      label: 'slab bits',
      kind: '2d-array',
      ...counts,
      depth,
      use: 'render',
    });
    return [slabBits, (encoder) => beginPass(encoder, slabBits, 'clear').end()];
  },
  reading: drawnBits,
};

function beginPass(encoder: GPUCommandEncoder, texture: GPUTexture, loadOp: GPULoadOp): GPURenderPassEncoder {
  const views = LAYERS.map((baseArrayLayer) => texture.createView({ dimension: '2d', baseArrayLayer }));
  return encoder.beginRenderPass({
    label: 'volume',
    colorAttachments: views.map((view) => ({ view, loadOp, storeOp: 'store' })),
  });
}

/** A `BrickList` of the parts that are not zeros. */
function listOf(parts: Uint32Array): Uint32Array<ArrayBuffer> {
  const list = new Uint32Array(HEAD + parts.length);
  let end = HEAD;
  for (let at = 0; at < parts.length; at += 2) {
    if (parts[at + 1] === 0) continue;
    list[end++] = parts[at];
    list[end++] = parts[at + 1];
  }
  list.set([(3 * (end - HEAD)) / 2, 1]);
  return list.subarray(0, end);
}
