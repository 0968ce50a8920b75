// Keeps the weak edges that are joined to a strong one.
import { roundUp } from '../../../model/bytes';
import type { Rect } from '../../../model/geometry/rect';
import { hasCompute } from '../../core/device/request';
import { runOnHost } from '../../core/hostStep';
import { checkByteLimit } from '../../core/limits';
import { runCompute } from '../../core/programs/run';
import { visitRows } from '../../core/programs/withoutCompute';
import type { TexturePool } from '../../core/resources/texturePool';
import { defineReduction } from '../definition/define';
import code from './hysteresis.wgsl?raw';

const WORKGROUP_SIDE = 8;
/** Rows of a copy begin at multiples of 256 bytes. */
const ROW_STEP = 64;
// As `valueAt` in hysteresis.wgsl gives them.
const WEAK = 1;
const STRONG = 2;

/** One way to find the edges. `size` is the width, the height, and how far apart rows are. */
type Tracer = (
  device: GPUDevice,
  size: number[],
  pool: TexturePool,
) => {
  add(encoder: GPUCommandEncoder, values: { source: GPUTexture; tile: object }, rect: Rect): void;
  /** Fills a buffer of floats with 1 on the edges, and 0 elsewhere. */
  finish(encoder: GPUCommandEncoder, edges: GPUBuffer): void;
};

const byUnionAndFind: Tracer = (device, size, pool) => {
  const parents = pool.buffer('edge parents', 4 * (size[2] * size[1] + 1));
  function run(encoder: GPUCommandEncoder, entry: string, values: object, sides: number[]): void {
    const workgroups = sides.map((side) => Math.ceil(side / WORKGROUP_SIDE));
    runCompute(device, encoder, { code, entry, label: 'canny' }, { ...values, parents, size }, workgroups);
  }
  return {
    add: (encoder, values, { width, height }) => run(encoder, 'begin', values, [width, height]),
    finish(encoder, edges) {
      run(encoder, 'connect', {}, size.slice(0, 2));
      run(encoder, 'finish', { edges }, size.slice(0, 2));
    },
  };
};

const byFlooding: Tracer = (device, [width, height, stride], pool) => {
  const strengths = new Uint8Array(stride * height);
  return {
    add: (encoder, values, rect) =>
      visitRows(device, encoder, { code, pool, format: 'r32uint' }, values, rect, (row, y) =>
        strengths.set(row, (rect.y + y) * stride + rect.x),
      ),
    finish: (encoder, buffer) =>
      runOnHost(encoder, { kind: 'write', buffer, offset: 0, make: () => flood(strengths, width, stride) }),
  };
};

function flood(strengths: Uint8Array, width: number, stride: number): Float32Array<ArrayBuffer> {
  const edges = new Float32Array(strengths.length);
  const reached: number[] = [];
  for (let at = strengths.indexOf(STRONG); at >= 0; at = strengths.indexOf(STRONG, at + 1)) reached.push(at);
  for (let at = reached.pop(); at !== undefined; at = reached.pop()) {
    edges[at] = 1;
    const x = at % stride;
    for (let row = at - x - stride; row <= at - x + stride; row += stride) {
      for (let next = row + Math.max(0, x - 1); next <= row + Math.min(width - 1, x + 1); next++) {
        if (strengths[next] !== WEAK) continue;
        strengths[next] = STRONG;
        reached.push(next);
      }
    }
  }
  return edges;
}

export const hysteresis = /* @__PURE__ */ defineReduction({
  name: 'hysteresis',
  format: 'r32float',
  size: (input) => input,
  begin(device, parts, pool, { width, height }) {
    const stride = roundUp(width, ROW_STEP);
    const bytes = 4 * (stride * height + 1);
    checkByteLimit('canny', bytes, device.limits.maxStorageBufferBindingSize);
    const edges = pool.buffer('edges', bytes);
    const trace = hasCompute(device) ? byUnionAndFind : byFlooding;
    const tracer = trace(device, [width, height, stride], pool);
    return {
      add({ texture: source, ...patch }, rect) {
        const tile = {
          inSource: [rect.x - patch.x, rect.y - patch.y],
          origin: [rect.x, rect.y],
          size: [rect.width, rect.height],
        };
        parts.record((encoder) => tracer.add(encoder, { source, tile }, rect));
      },
      finish(texture) {
        parts.record((encoder) => {
          tracer.finish(encoder, edges);
          encoder.copyBufferToTexture({ buffer: edges, bytesPerRow: 4 * stride }, { texture }, [
            width,
            height,
          ]);
        });
      },
    };
  },
});
