import { GpuViewError } from '../../model/errors';

/** A data set in DICOM's JSON form (PS3.18 annex F). */
export type JsonDataSet = Record<
  string,
  { vr?: string; Value?: unknown[]; InlineBinary?: string; BulkDataURI?: string } | undefined
>;

export const TAGS = {
  transferSyntax: '00020010',
  sopClass: '00080016',
  instance: '00080018',
  modality: '00080060',
  description: '0008103E',
  availableSyntax: '00083002',
  series: '0020000E',
  number: '00200011',
  instanceNumber: '00200013',
  instanceCount: '00201209',
  frames: '00280008',
  rows: '00280010',
  columns: '00280011',
};

export function valueOf(set: JsonDataSet, name: keyof typeof TAGS): string | undefined {
  return (set[TAGS[name]] ?? set[TAGS[name].toLowerCase()])?.Value?.[0]?.toString();
}

export function parseDataSets(text: string, server: string): JsonDataSet[] {
  try {
    const sets: unknown = text.trim() ? JSON.parse(text) : [];
    if (Array.isArray(sets)) return sets.filter((set) => typeof set === 'object' && set !== null);
  } catch {
    // The parser's message would quote the text, which may name a patient.
  }
  throw new GpuViewError(
    'file-invalid',
    `${server} answered with something other than DICOM JSON. Check url.`,
  );
}
