// Lists the bricks that show, and marks the slabs that they reach into in each tile, with atomics.
import type { Size } from '../../../model/geometry/size';
import type { Holdings } from '../passes/holdings';
import { compileKernel, OWN_TEXEL, type Bindings } from '../passes/program';
import type { Survey } from './survey';

/** Records the filling of `bindings.list`. */
export type ListBricks = (
  encoder: GPUCommandEncoder,
  bindings: Bindings & { list: GPUBuffer; ranges: GPUTexture },
  survey: Survey,
) => void;

/** Records the marks of the bricks on `bindings.list`, in `bindings.slabBits`. */
export type MarkTiles = (encoder: GPUCommandEncoder, bindings: Bindings, survey: Survey) => void;

/** One way to do both. The sources end with listBricks.wgsl, or hold markTiles.wgsl. */
export interface Marking {
  compileListing(device: GPUDevice, sources: string[]): Promise<ListBricks>;
  compileMarking(device: GPUDevice, sources: string[]): Promise<MarkTiles>;
  /** Gives `slabBits` for this many tiles, and what records its clearing. */
  holdBits(
    holdings: Holdings,
    counts: Size,
  ): [slabBits: unknown, clear: (encoder: GPUCommandEncoder) => void];
  /** Replaces how findGaps.wgsl reads them. */
  reading: string;
}

/** As in tiles.wgsl. */
const BYTES_PER_TILE = 32;
const MOST_MARKERS = 2 ** 16;

export const marking: Marking = {
  async compileListing(device, sources) {
    const { run } = await compileKernel(device, [OWN_TEXEL, ...sources], [4, 4, 4]);
    return (encoder, bindings, { invocations }) => {
      encoder.clearBuffer(bindings.list, 0, 4);
      run(encoder, bindings, invocations);
    };
  },
  async compileMarking(device, sources) {
    const { run } = await compileKernel(device, sources, [64]);
    return (encoder, bindings, { mostBricks }) =>
      run(encoder, bindings, [Math.min(MOST_MARKERS, mostBricks)]);
  },
  holdBits(holdings, { width, height }) {
    const slabBits = holdings.buffer({ label: 'slab bits', size: width * height * BYTES_PER_TILE });
    return [slabBits, (encoder) => encoder.clearBuffer(slabBits)];
  },
  reading: '',
};
