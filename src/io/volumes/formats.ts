import { GpuViewError } from '../../model/errors';
import { looksLikeDicom } from '../dicom/signature';
import { hasMagic, startOfText } from '../files/text';
import { isNifti } from './formats/nifti/header';
import * as nifti from './formats/nifti/read';
import type { FormatReader } from './types';

export interface Format {
  name: string;
  /** `head` is a file's first 4 kB, after any gzip is undone. */
  detect(head: Uint8Array, fileName: string): boolean;
  /** Missing for a format that is known and not read. */
  load?(): Promise<FormatReader>;
}

const begins =
  (...magics: string[]): Format['detect'] =>
  (head) =>
    magics.some((magic) => hasMagic(head, magic));
const says =
  (pattern: RegExp): Format['detect'] =>
  (head) =>
    pattern.test(startOfText(head, head.length));
const named =
  (pattern: RegExp): Format['detect'] =>
  (_, fileName) =>
    pattern.test(fileName);

/** Version 1, then four sizes and a type, as big-endian numbers. */
const isMgh: Format['detect'] = (head) =>
  hasMagic(head, '\0\0\0\x01') &&
  hasMagic(head, '\0\0\0', 20) &&
  [4, 8, 12, 16].every((at) => head[at] === 0 && head[at + 1] + head[at + 2] + head[at + 3] > 0);

/** The first that knows a file reads it. */
export const FORMATS: Format[] = [
  { name: 'NIfTI', detect: isNifti, load: async () => nifti },
  { name: 'DICOM', detect: looksLikeDicom, load: () => import('../dicom/read') },
  { name: 'NRRD', detect: says(/^NRRD000/), load: () => import('./formats/nrrd/read') },
  { name: 'MetaImage', detect: says(/^[ \t]*NDims[ \t]*=/m), load: () => import('./formats/metaImage/read') },
  { name: 'MGH', detect: isMgh, load: () => import('./formats/mgh') },
  { name: 'MINC 1', detect: begins('CDF\x01', 'CDF\x02'), load: () => import('./formats/minc/read') },
  {
    name: 'TIFF',
    detect: begins('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: () => import('./formats/tiff/read'),
  },
  { name: 'HDF5 (MINC 2, Imaris)', detect: begins('\x89HDF') },
  { name: 'Philips PAR/REC', detect: named(/\.par$/i) },
  { name: 'AFNI BRIK', detect: named(/\.head$/i) },
  { name: 'MRtrix', detect: begins('mrtrix image') },
  { name: 'ECAT', detect: begins('MATRIX7') },
  { name: 'Interfile', detect: begins('!INTERFILE') },
  { name: 'VTK', detect: says(/^# vtk DataFile|<VTKFile/) },
  { name: 'MRC', detect: (head) => hasMagic(head, 'MAP ', 208) },
  { name: 'Zeiss CZI', detect: begins('ZISRAWFILE') },
  { name: 'Nikon ND2', detect: named(/\.nd2$/i) },
  { name: 'Leica LIF', detect: named(/\.lif$/i) },
  { name: 'NumPy', detect: begins('\x93NUMPY') },
  { name: '7-Zip', detect: begins('7z\xbc\xaf') },
  { name: 'RAR', detect: begins('Rar!\x1a') },
  { name: 'bzip2', detect: (head) => hasMagic(head, 'BZh') && hasMagic(head, '1AY&SY', 4) },
  { name: 'xz', detect: begins('\xfd7zXZ') },
  { name: 'Zstandard', detect: begins('\x28\xb5\x2f\xfd') },
];

export function readerOf({ name, load }: Format, fileName: string): Promise<FormatReader> {
  if (load) return load();
  throw new GpuViewError(
    'file-unsupported',
    `${fileName} is in the format ${name}, which is not read. Unpack it, or convert it to NIfTI.`,
  );
}
