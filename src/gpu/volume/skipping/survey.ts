import type { Bindings, Boxes } from '../passes/program';

/** What skipping adds for each brick of 64 voxels: its range, and its place in a list or in two fields of peaks. */
export const SKIPPING_BYTES_PER_VOXEL = (16 + 8) / 64;

/** Which of a texture's bricks a kernel visits. */
export interface Survey extends Boxes {
  /** Equal for as long as the bricks that it visits hold the same. */
  revision: unknown;
  /** The most that it could ever visit in this texture. */
  mostBricks: number;
  bind(encoder: GPUCommandEncoder): Bindings;
}
