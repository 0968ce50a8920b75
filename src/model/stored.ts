import { isPlainObject } from './equality';
import { describe, GpuViewError, messageOf } from './errors';

/** What opens every piece of JSON that this package saves. */
export interface StoredFormat {
  format: string;
  version: number;
}

const MAX_LENGTH = 2 ** 24;

/** Reads saved JSON, as text or already parsed, and checks that it is of this format and no newer. */
export function parseStored(json: unknown, { format, version }: StoredFormat): Record<string, unknown> {
  const stored = typeof json === 'string' ? parseJson(json) : json;
  if (!isPlainObject(stored) || stored.format !== format) {
    const reason = isPlainObject(stored) ? 'its format field says otherwise' : `it is ${describe(stored)}`;
    throw new GpuViewError('file-invalid', `This is not saved by gpu-views as "${format}": ${reason}.`);
  }
  if (Number.isInteger(stored.version) && Number(stored.version) >= 1 && Number(stored.version) <= version)
    return stored;
  throw new GpuViewError(
    'file-unsupported',
    `This "${format}" has version ${describe(stored.version)}, and versions up to ${version} can be read. Update gpu-views.`,
  );
}

export function checkJsonLength(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  throw new GpuViewError(
    'limit-exceeded',
    `The JSON has ${text.length} characters, above the limit of ${MAX_LENGTH}.`,
  );
}

export function parseJson(text: string): unknown {
  checkJsonLength(text);
  try {
    // Trimming also takes off the byte-order mark that Windows editors add.
    return JSON.parse(text.trim());
  } catch (cause) {
    throw new GpuViewError('file-invalid', `The text is not JSON: ${messageOf(cause)}`, { cause });
  }
}
