import { GpuViewError } from '../../../../model/errors';
import type { NiftiHeader } from './header';

const INTENT_CODE_AT = 504;

/** CIFTI is a NIfTI-2 whose intent is from 3000 to 3099. Its values belong to vertices and parcels, and to no grid. */
export function refuseCifti(
  bytes: Uint8Array,
  { headerSize, littleEndian }: NiftiHeader,
  name: string,
): void {
  if (headerSize !== 540) return;
  const intent = new DataView(bytes.buffer, bytes.byteOffset).getInt32(INTENT_CODE_AT, littleEndian);
  if (intent < 3000 || intent > 3099) return;
  throw new GpuViewError(
    'file-unsupported',
    `${name} is CIFTI, which holds values on surfaces and is not read. wb_command -cifti-separate gives its voxels as NIfTI.`,
  );
}
