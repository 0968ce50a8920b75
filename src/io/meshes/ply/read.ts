import { decodeSrgb } from '../../../model/color';
import { locate } from '../../../model/errors';
import { checkIndices, type MeshOptions } from '../../../model/mesh/mesh';
import { creasedNormals } from '../../../model/mesh/normals';
import { clamp } from '../../../model/geometry/vector';
import { eachOf, type Work } from '../../../model/work';
import type { Input } from '../../files/inputs';
import type { MeshFiles } from '../meshFiles';
import { readElements, type PlyData } from './elements';
import { readHeader } from './header';
import { binaryValues, textValues } from './values';

/** A mesh of up to this many triangles keeps sharp creases, for which its vertices are not shared. A larger one is a scan. */
const MAX_CREASED = 200_000;

export async function read(bytes: Uint8Array, input: Input, files: MeshFiles): Promise<MeshOptions[]> {
  const { name } = input;
  const { progress } = files;
  const header = readHeader(bytes, name);
  const values =
    header.encoding === 'ascii'
      ? await progress.run(textValues(bytes, name), 'parse')
      : binaryValues(bytes, name, header);
  const data = await progress.run(readElements(header, values, name, files), 'parse');
  await progress
    .run(checkIndices('vertex_indices', data.indices, data.positions.length / 3))
    .catch((thrown: Error) => {
      progress.signal?.throwIfAborted();
      throw locate(name, thrown.message, 'file-invalid');
    });

  const isCloud = data.indices.length === 0;
  if (isCloud) files.checkTriangles(name, data.positions.length / 3);
  const piece = await progress.run(isCloud ? toCloud(data) : toTriangles(data));
  if (piece.positions.length === 0) return [];
  const texture =
    header.textureFile && piece.uvs ? await files.readTexture(input, header.textureFile) : undefined;
  const alpha = hasTranslucency(piece.colors) ? 'blend' : 'opaque';
  return [{ ...piece, material: { texture, alpha, unlit: isCloud && piece.colors !== undefined } }];
}

/** Many programs write an alpha of 0 everywhere, and mean nothing by it. */
function hasTranslucency(colors: ArrayLike<number> = []): boolean {
  let [least, most] = [1, 0];
  for (let at = 3; at < colors.length; at += 4) {
    least = Math.min(least, colors[at]);
    most = Math.max(most, colors[at]);
  }
  return least < 1 && most > 0;
}

function* pick(values: ArrayLike<number>, width: number, places: ArrayLike<number>): Work<Float64Array> {
  const picked = new Float64Array(places.length * width);
  yield* eachOf(
    picked.length,
    (at) => (picked[at] = values[places[Math.floor(at / width)] * width + (at % width)]),
  );
  return picked;
}

/** In place. Floats may run to 255 too. */
function* toLinear(colors: Float64Array | undefined): Work<Float64Array | undefined> {
  if (!colors) return undefined;
  const scale = colors.some((value) => value > 16) ? 1 / 255 : 1;
  yield* eachOf(colors.length, (at) => {
    const value = Number.isNaN(colors[at]) ? 1 : colors[at];
    colors[at] =
      at % 4 === 3 ? clamp(value > 1 ? value * scale : value, 0, 1) : decodeSrgb(clamp(value * scale, 0, 1));
  });
  return colors;
}

/** Scanners write NaN where they measured nothing. */
function* toCloud({ positions, normals, colors }: PlyData): Work<MeshOptions> {
  const measured: number[] = [];
  yield* eachOf(positions.length / 3, (point) => {
    if (Number.isFinite(positions[point * 3] + positions[point * 3 + 1] + positions[point * 3 + 2]))
      measured.push(point);
  });
  return {
    positions: yield* pick(positions, 3, measured),
    indices: [],
    normals: normals && (yield* pick(normals, 3, measured)).map((value) => value || 0),
    colors: yield* toLinear(colors && (yield* pick(colors, 4, measured))),
  };
}

function* toTriangles(data: PlyData): Work<MeshOptions> {
  const { positions, indices, cornerUvs, triangleColors } = data;
  const normals = data.normals?.some(Boolean) ? data.normals.map((value) => value || 0) : undefined;
  // PLY counts up from the bottom of a texture.
  const upright = (uvs?: Float32Array | Float64Array): ArrayLike<number> | undefined =>
    uvs?.map((value, at) => (at % 2 ? 1 - value : value));
  const keepsCreases = !normals && indices.length <= MAX_CREASED * 3;
  if (!keepsCreases && !cornerUvs && !triangleColors)
    return { positions, indices, normals, uvs: upright(data.uvs), colors: yield* toLinear(data.colors) };

  const triangles = indices.map((_, corner) => Math.floor(corner / 3));
  const colors = triangleColors
    ? yield* pick(triangleColors, 4, triangles)
    : data.colors && (yield* pick(data.colors, 4, indices));
  return {
    positions: yield* pick(positions, 3, indices),
    normals: normals ? yield* pick(normals, 3, indices) : yield* creasedNormals(positions, indices),
    uvs: upright(cornerUvs ?? (data.uvs && (yield* pick(data.uvs, 2, indices)))),
    colors: yield* toLinear(colors),
  };
}
