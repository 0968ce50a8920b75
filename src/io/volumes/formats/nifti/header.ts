import { GpuViewError } from '../../../../model/errors';
import type { NiftiSpace } from '../../../../model/volume/identity';

/** The fields that place and scale voxels, under the names that the NIfTI standard gives them. */
export interface NiftiHeader extends NiftiSpace {
  littleEndian: boolean;
  headerSize: number;
  /** `false` for the .hdr half of a pair. */
  singleFile: boolean;
  /** Analyze 7.5, whose header NIfTI-1 grew from. It has no orientation, and may have an origin in voxels. */
  analyze?: { originator: number[] };
  dim: number[];
  datatype: number;
  intentCode: number;
  voxOffset: number;
  sclSlope: number;
  sclInter: number;
  calMax: number;
  calMin: number;
}

type Kind = 'Uint8' | 'Int16' | 'Int32' | 'BigInt64' | 'Float32' | 'Float64';
type Field = [offset: number, kind: Kind];
type NumericField = Exclude<keyof NiftiHeader, 'littleEndian' | 'headerSize' | 'singleFile' | 'analyze'>;

const WIDTHS: Record<Kind, number> = { Uint8: 1, Int16: 2, Int32: 4, BigInt64: 8, Float32: 4, Float64: 8 };

/** NIfTI-1 and NIfTI-2, by the size of their header. */
const VERSIONS: Record<number, { magicAt: number; fields: Record<NumericField, Field> } | undefined> = {
  348: {
    magicAt: 344,
    fields: {
      dim: [40, 'Int16'],
      intentCode: [68, 'Int16'],
      datatype: [70, 'Int16'],
      pixdim: [76, 'Float32'],
      voxOffset: [108, 'Float32'],
      sclSlope: [112, 'Float32'],
      sclInter: [116, 'Float32'],
      xyztUnits: [123, 'Uint8'],
      calMax: [124, 'Float32'],
      calMin: [128, 'Float32'],
      qformCode: [252, 'Int16'],
      sformCode: [254, 'Int16'],
      quaternion: [256, 'Float32'],
      srow: [280, 'Float32'],
    },
  },
  540: {
    magicAt: 4,
    fields: {
      datatype: [12, 'Int16'],
      dim: [16, 'BigInt64'],
      pixdim: [104, 'Float64'],
      voxOffset: [168, 'BigInt64'],
      sclSlope: [176, 'Float64'],
      sclInter: [184, 'Float64'],
      qformCode: [344, 'Int32'],
      sformCode: [348, 'Int32'],
      quaternion: [352, 'Float64'],
      srow: [400, 'Float64'],
      xyztUnits: [500, 'Int32'],
      intentCode: [504, 'Int32'],
      calMax: [192, 'Float64'],
      calMin: [200, 'Float64'],
    },
  },
};

/** Where SPM keeps the origin in an Analyze header. */
const ORIGINATOR_AT = 253;

/** A header begins with its own size. Analyze has no magic, so it is known by its name or by being no longer. */
export function isNifti(head: Uint8Array, fileName: string): boolean {
  if (head.length < 4) return false;
  const { headerSize } = orderOf(head);
  const version = VERSIONS[headerSize];
  if (!version) return false;
  const mayBeAnalyze = headerSize === 348 && /\.hdr(\.gz)?$/i.test(fileName);
  return head.length <= headerSize || mayBeAnalyze || magicOf(head, version.magicAt) !== undefined;
}

function orderOf(bytes: Uint8Array): { view: DataView; littleEndian: boolean; headerSize: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = view.getInt32(0, true) in VERSIONS;
  return { view, littleEndian, headerSize: view.getInt32(0, littleEndian) };
}

function magicOf(bytes: Uint8Array, offset: number): string | undefined {
  return /^n[+i][12]$/.exec(String.fromCharCode(...bytes.subarray(offset, offset + 3)))?.[0];
}

/** Reads the header at the start of a file that `isNifti` knows. */
export function parseHeader(bytes: Uint8Array, name: string): NiftiHeader {
  const { view, littleEndian, headerSize } = orderOf(bytes);
  const version = VERSIONS[headerSize]!;
  if (bytes.length < headerSize) {
    throw new GpuViewError(
      'file-truncated',
      `${name} ends after ${bytes.length} bytes, inside its NIfTI header.`,
    );
  }
  const magic = magicOf(bytes, version.magicAt);
  const isAnalyze = magic === undefined;

  const list = (field: NumericField, length: number): number[] => {
    const [offset, kind] = version.fields[field];
    return Array.from({ length }, (_, index) =>
      Number(view[`get${kind}`](offset + index * WIDTHS[kind], littleEndian)),
    );
  };
  const one = (field: NumericField): number => list(field, 1)[0];
  const header: NiftiHeader = {
    littleEndian,
    headerSize,
    singleFile: !isAnalyze && magic[1] === '+',
    calMax: one('calMax'),
    calMin: one('calMin'),
    dim: list('dim', 8),
    intentCode: one('intentCode'),
    datatype: one('datatype'),
    pixdim: list('pixdim', 8),
    voxOffset: one('voxOffset'),
    sclSlope: one('sclSlope'),
    sclInter: one('sclInter'),
    xyztUnits: one('xyztUnits'),
    qformCode: one('qformCode'),
    sformCode: one('sformCode'),
    quaternion: list('quaternion', 6),
    srow: list('srow', 12),
  };
  if (!isAnalyze) return header;
  const originator = [0, 1, 2].map((axis) => view.getInt16(ORIGINATOR_AT + 2 * axis, littleEndian));
  return { ...header, analyze: { originator }, intentCode: 0, qformCode: 0, sformCode: 0, xyztUnits: 0 };
}
