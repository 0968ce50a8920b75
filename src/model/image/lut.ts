import { checkChoice, checkInteger, checkVec3 } from '../checks';
import { isPlainObject } from '../equality';
import { invalidArgument } from '../errors';
import type { Vec3 } from '../geometry/vector';

/** One table of a `Lut`. */
export interface LutTable {
  /** 1 for a curve for each channel, and 3 for a cube. */
  readonly dimensions: 1 | 3;
  /** Entries along each side. */
  readonly size: number;
  /** The red, green and blue that the first entry stands for. */
  readonly domainMin: Vec3;
  /** Those that the last stands for. */
  readonly domainMax: Vec3;
  /** Red, green and blue for each entry. In a cube, red runs fastest. */
  readonly values: Float32Array;
}

export const MOST_LUT_ENTRIES = { 1: 65536, 3: 256 };

/** A colour look-up table, as `loadLut` gives it. Treat it as immutable. */
export class Lut {
  #stored: object | undefined;

  /** @internal */
  constructor(
    /** Applied in turn: a cube, curves, or curves and then a cube. */
    readonly tables: readonly LutTable[],
    /** As the file gives it. */
    readonly title?: string,
  ) {}

  /** How it stands in a saved graph: each table's values are little-endian floats in base64. */
  toJSON(): object {
    const tables = (): object[] => this.tables.map((table) => ({ ...table, values: toBase64(table.values) }));
    this.#stored ??= { title: this.title, tables: tables() };
    return this.#stored;
  }
}

const revived = /* @__PURE__ */ new WeakMap<object, Lut>();

/** A `Lut` as it is, or from what it was saved as. */
export function toLut(name: string, value: unknown): Lut {
  if (value instanceof Lut) return value;
  if (!isPlainObject(value) || !Array.isArray(value.tables) || ![1, 2].includes(value.tables.length))
    throw invalidArgument(name, 'what loadLut gives', value);
  const lut =
    revived.get(value) ??
    new Lut(
      value.tables.map((table, index) => toTable(`${name}.tables[${index}]`, table ?? {})),
      typeof value.title === 'string' ? value.title : undefined,
    );
  revived.set(value, lut);
  return lut;
}

function toTable(name: string, stored: Record<string, unknown>): LutTable {
  const dimensions = checkChoice(`${name}.dimensions`, stored.dimensions, [1, 3] as const);
  const size = checkInteger(`${name}.size`, stored.size, 2, MOST_LUT_ENTRIES[dimensions]);
  const domainMin = checkVec3(`${name}.domainMin`, stored.domainMin);
  const domainMax = checkVec3(`${name}.domainMax`, stored.domainMax);
  if (domainMin.some((least, channel) => least >= domainMax[channel]))
    throw invalidArgument(`${name}.domainMax`, 'above domainMin', domainMax);
  const values = fromBase64(stored.values);
  if (values?.length !== 3 * size ** dimensions || !values.every(Number.isFinite))
    throw invalidArgument(`${name}.values`, `${3 * size ** dimensions} floats in base64`, stored.values);
  return { dimensions, size, domainMin, domainMax, values };
}

function toBase64(values: Float32Array): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const PIECE = 3 * 4096;
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(start, start + PIECE))));
  return pieces.join('');
}

function fromBase64(text: unknown): Float32Array | undefined {
  try {
    return new Float32Array(Uint8Array.from(atob(text as string), (letter) => letter.charCodeAt(0)).buffer);
  } catch {
    return undefined;
  }
}

/** A table that is one cube, for colours from 0 to 1. */
export function cubeOf(size: number, values: Float32Array): Lut {
  return new Lut([{ dimensions: 3, size, domainMin: [0, 0, 0], domainMax: [1, 1, 1], values }]);
}
