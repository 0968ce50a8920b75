import { shorten } from '../../../model/errors';
import { Growing } from '../../../model/growing';
import { triangulate } from '../../../model/mesh/polygon';
import type { Work } from '../../../model/work';
import type { MeshFiles } from '../meshFiles';
import { eachLine, lineError, parseNumber } from '../../files/text';

/** An OBJ file as it is written. */
export interface ObjData {
  positions: Float64Array;
  uvs: Float32Array;
  normals: Float32Array;
  /** For each position, as the file has them. NaN where it has none. */
  colors?: Float32Array;
  /** By material name: for each corner of each triangle, its position, uv and normal, or −1 for none. */
  corners: Map<string, Growing<Int32Array>>;
  libraries: Set<string>;
}

const KINDS = ['vertex', 'texture coordinate', 'normal'];
const WIDTHS = [3, 2, 3];
const NOT_FINITE = /nan|#|inf/i;
const UNDRAWN = new Set(['l', 'p', 'curv', 'surf']);

export function* parseObj(bytes: Uint8Array, name: string, files: MeshFiles): Work<ObjData> {
  const positions = new Growing(Float64Array);
  const [uvs, normals, colors] = Array.from({ length: 3 }, () => new Growing(Float32Array));
  const lists = [positions, uvs, normals];
  const corners: ObjData['corners'] = new Map();
  const libraries = new Set<string>();
  // A face may come before its vertices, so only the end of the file shows whether an index is too high.
  const highest = KINDS.map(() => ({ index: 0, line: 0 }));
  let [material, continued, triangleCount] = ['', '', 0];

  let lastShortFace = 0;

  function indexOf(word: string | undefined, kind: number, line: number): number {
    if (!word && kind > 0) return -1;
    const written = Number(word);
    const count = lists[kind].length / WIDTHS[kind];
    if (!Number.isInteger(written) || written === 0 || written < -count) {
      throw lineError(
        'file-invalid',
        name,
        line,
        `The ${KINDS[kind]} index "${shorten(word ?? '', 40)}" is out of range: indices start at 1, and there are ${count} so far.`,
      );
    }
    if (written > highest[kind].index) highest[kind] = { index: written, line };
    return written > 0 ? written - 1 : count + written;
  }

  function addFace(words: string[], line: number): void {
    const count = words.length - 1;
    if (count < 3) {
      lastShortFace = line;
      return files.warn(
        'data-left-out',
        `${name} has faces of fewer than three corners, which are not shown.`,
      );
    }
    files.checkTriangles(name, (triangleCount += count - 2));
    const indices: number[] = [];
    for (let corner = 1; corner <= count; corner++) {
      const parts = words[corner].split('/');
      for (let kind = 0; kind < 3; kind++) indices.push(indexOf(parts[kind], kind, line));
    }
    if (!corners.has(material)) corners.set(material, new Growing(Int32Array));
    const list = corners.get(material) as Growing<Int32Array>;
    const order =
      count === 3
        ? [0, 1, 2]
        : triangulate(count, (corner, axis) => positions.at(indices[corner * 3] * 3 + axis));
    for (const corner of order) for (let kind = 0; kind < 3; kind++) list.push(indices[corner * 3 + kind]);
  }

  function addVertex(words: string[], line: number): void {
    while (words.length >= 7 && colors.length < positions.length) colors.push(NaN);
    for (let at = 1; at <= 3; at++) positions.push(parseNumber(words[at], name, line));
    for (let at = 4; words.length >= 7 && at <= 6; at++)
      colors.push(NOT_FINITE.test(words[at]) ? NaN : parseNumber(words[at], name, line));
  }

  /** Exporters write "nan" for the normal of a sliver, which is no reason to refuse the model. */
  const lenient = (word: string | undefined, line: number): number =>
    NOT_FINITE.test(word ?? '') ? 0 : parseNumber(word, name, line);

  function readStatement(statement: string, line: number): void {
    const words = (statement.includes('#') ? statement.replace(/(^|\s)#.*/s, '').trim() : statement).split(
      /\s+/,
    );
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') addVertex(words, line);
    else if (keyword === 'vt') for (const word of [words[1], words[2] ?? '0']) uvs.push(lenient(word, line));
    else if (keyword === 'vn') for (let at = 1; at <= 3; at++) normals.push(lenient(words[at], line));
    else if (keyword === 'f' || keyword === 'fo') addFace(words, line);
    else if (keyword === 'usemtl') material = statement.split(/\s+/).slice(1).join(' ');
    else if (keyword === 'mtllib') libraries.add(words.slice(1).join(' '));
    else if (UNDRAWN.has(keyword))
      files.warn('data-left-out', `${name} has points, lines or curves, which are not shown.`);
  }

  let lastLine = 0;
  yield* eachLine(bytes, name, (text, line) => {
    lastLine = line;
    if (text.endsWith('\\') && !text.startsWith('#')) {
      continued += `${text.slice(0, -1)} `;
      return;
    }
    readStatement(continued + text, line);
    continued = '';
  });
  // A file that was written to its end has a line ending there.
  if (lastShortFace === lastLine && !bytes.subarray(-2).some((byte) => byte === 10 || byte === 13))
    throw lineError(
      'file-truncated',
      name,
      lastLine,
      'The last face has too few corners. The file may be cut short.',
    );
  if (continued)
    throw lineError(
      'file-truncated',
      name,
      lastLine,
      'The last line ends in a backslash. The file may be cut short.',
    );
  highest.forEach(({ index, line }, kind) => {
    const count = lists[kind].length / WIDTHS[kind];
    // Some exporters write all three indices whether or not they wrote the lists.
    if (index > count && (kind === 0 || count > 0))
      throw lineError(
        'file-invalid',
        name,
        line,
        `The ${KINDS[kind]} index ${index} is out of range: there are ${count}.`,
      );
  });
  return {
    positions: yield* positions.collect(),
    uvs: yield* uvs.collect(),
    normals: yield* normals.collect(),
    colors: colors.length > 0 ? yield* colors.collect() : undefined,
    corners,
    libraries,
  };
}
