import { GpuViewError, shorten } from '../../../model/errors';
import { Growing } from '../../../model/growing';
import type { MeshOptions } from '../../../model/mesh/mesh';
import { eachOf, type Work } from '../../../model/work';
import type { Input } from '../../files/inputs';
import type { MeshFiles } from '../meshFiles';
import { eachLine, lineError, parseNumber } from '../../files/text';
import { binarySize, HEADER, isText, RECORD } from './signature';

/** Stored normals are often wrong, so each triangle's comes from its corners. */
export async function read(bytes: Uint8Array, { name }: Input, files: MeshFiles): Promise<MeshOptions[]> {
  const readAll = binarySize(bytes) !== bytes.length && isText(bytes) ? readText : readBinary;
  const positions = await files.progress.run<Float32Array | Float64Array>(
    readAll(bytes, name, files),
    'parse',
  );
  return positions.length > 0 ? [{ positions }] : [];
}

function* readBinary(bytes: Uint8Array, name: string, files: MeshFiles): Work<Float32Array> {
  const size = binarySize(bytes);
  if (size > bytes.length) {
    throw new GpuViewError(
      'file-truncated',
      `${name} is cut short, or is no STL: it has ${bytes.length} bytes, too few for the triangles that its header counts.`,
    );
  }
  const count = (size - HEADER) / RECORD;
  files.checkTriangles(name, count);
  if (bytes.length - size >= RECORD)
    files.warn('data-left-out', `${name} goes on after the ${count} triangles that its header counts.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset + HEADER);
  const positions = new Float32Array(count * 9);
  yield* eachOf(count, (triangle) => {
    for (let at = 0; at < 9; at++)
      positions[triangle * 9 + at] = view.getFloat32(triangle * RECORD + 12 + at * 4, true);
  });
  return positions;
}

function* readText(bytes: Uint8Array, name: string, files: MeshFiles): Work<Float64Array> {
  const positions = new Growing(Float64Array);
  let corners = 0;
  let [ended, lastLine] = [false, 0];
  yield* eachLine(bytes, name, (line, number) => {
    const words = line.toLowerCase().split(/\s+/);
    [ended, lastLine] = [/^end ?solid/i.test(line) || (ended && !/^(solid|facet)/.test(words[0])), number];
    for (let at = 0; at < words.length && !ended && !words[at].startsWith('solid'); at++) {
      if (words[at] === 'vertex') {
        for (let axis = 0; axis < 3; axis++) positions.push(parseNumber(words[++at], name, number));
        corners++;
      } else if (words[at] === 'endloop') {
        if (corners !== 3)
          throw lineError(
            'file-invalid',
            name,
            number,
            `A facet has ${corners} corners, where STL has 3. The line reads "${shorten(line, 40)}".`,
          );
        corners = 0;
        files.checkTriangles(name, positions.length / 9);
      }
    }
  });
  if (!ended || corners > 0)
    throw lineError(
      'file-truncated',
      name,
      lastLine,
      'The file ends before "endsolid". It may be cut short.',
    );
  return yield* positions.collect();
}
