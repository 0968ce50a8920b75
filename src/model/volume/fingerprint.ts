// A fingerprint tells scans apart without telling anything of them: a hash of the grid, a dash, and a hash of the series.
import type { Grid } from './grid';
import { arrivalOf, isStreamed, streamOf, type StreamedVolume } from './streamedVolume';
import type { Volume } from './volume';

/** The values of a volume with no series UID are read at this many places. */
const SAMPLES = 2 ** 16;
/** Steps of this share never fall in with rows or slices. */
const GOLDEN_RATIO = 0.6180339887498949;

const valueHashes = /* @__PURE__ */ new WeakMap<object, string>();

/** A stream with no series UID has only the hash of its grid until `loadFingerprint` has read its values. */
export function fingerprintOf(volume: Volume | StreamedVolume): string {
  if (volume.series) return `${hashGrid(volume)}-${hashText(volume.series)}`;
  if (!isStreamed(volume) && !valueHashes.has(volume)) valueHashes.set(volume, hashValues(volume));
  return [hashGrid(volume), valueHashes.get(volume)].filter(Boolean).join('-');
}

export async function loadFingerprint(
  volume: Volume | StreamedVolume,
  signal?: AbortSignal,
): Promise<string> {
  if (isStreamed(volume) && !volume.series && !arrivalOf(volume) && !valueHashes.has(volume)) {
    // A view that needs these values says why they cannot be read.
    const summary = await streamOf(volume)
      .pyramid.loadSummary({ channel: 0, timePoint: 0 }, signal)
      .catch(() => signal?.throwIfAborted());
    if (summary) valueHashes.set(volume, hashValues(summary));
  }
  return fingerprintOf(volume);
}

/** Whether a scan is one of these. None stands for any scan, and the hash of a grid alone for any scan on it. */
export function isAmong(fingerprints: readonly string[] = [], fingerprint: string): boolean {
  const [grid, series] = fingerprint.split('-');
  const matches = (other: string): boolean =>
    other === fingerprint || other === grid || (!series && other.startsWith(`${grid}-`));
  return fingerprints.length === 0 || fingerprints.some(matches);
}

function hashGrid({ dimensions, spacing, origin, direction }: Grid): string {
  const numbers = [dimensions, spacing, origin, ...direction].flat();
  return hashText(numbers.map((value) => Math.round(value * 1000)).join());
}

function hashValues({ data, rescale }: Volume): string {
  const values = new Float32Array(Math.min(SAMPLES, data.length));
  for (let sample = 0; sample < values.length; sample++) {
    const at = data.length > SAMPLES ? Math.floor(((sample * GOLDEN_RATIO) % 1) * data.length) : sample;
    // Processors differ in the bits of a NaN.
    values[sample] = data[at] * rescale.slope + rescale.intercept || 0;
  }
  return hashBytes(new Uint8Array(values.buffer));
}

function hashText(text: string): string {
  return hashBytes(new TextEncoder().encode(text));
}

/** 32-bit FNV-1a. */
function hashBytes(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16);
}
