import { GpuViewError } from '../../../model/errors';
import { uvSetsOf, type Material } from '../../../model/mesh/material';
import { checkIndices } from '../../../model/mesh/mesh';
import { smoothNormals } from '../../../model/mesh/normals';
import type { Primitive } from '../../../model/mesh/scene/types';
import { eachOf, type Work } from '../../../model/work';
import { readFloats, readIndices } from './accessors';
import type { GltfDocument } from './document';
import type { Attributes, GltfPrimitive } from './schema';

const POINTS = 0;
const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
const VECTOR_BYTES = 12;
const WIDTHS: Record<string, number> = { VEC2: 2, VEC3: 3, VEC4: 4 };

/** How many triangles or points a primitive claims. Lines count as none. */
export function shapeCountOf(
  document: GltfDocument,
  { attributes, indices, mode = TRIANGLES }: GltfPrimitive,
): number {
  if (attributes.POSITION === undefined || ![POINTS, TRIANGLES, STRIP, FAN].includes(mode)) return 0;
  return shapesIn(mode, document.item('accessors', indices ?? attributes.POSITION).count);
}

/** About how many bytes the vertices of these primitives take once read, going only by what the file claims. */
export function claimedBytesOf(document: GltfDocument, primitives: Iterable<GltfPrimitive>): number {
  const accessors = new Set<number>();
  let [storedBytes, unsharedBytes, ownBytes] = [0, 0, 0];
  for (const source of primitives) {
    const { attributes, targets, mode } = source;
    const corners = shapeCountOf(document, source) * (mode === POINTS ? 1 : 3);
    const isFlat = mode !== POINTS && attributes.NORMAL === undefined;
    for (const { POSITION, NORMAL } of [attributes, ...(targets ?? [])]) {
      for (const index of [POSITION, NORMAL].filter((one) => one !== undefined)) {
        const count = Math.max(0, Number(document.item('accessors', index).count)) || 0;
        if (!accessors.has(index)) storedBytes += count * VECTOR_BYTES;
        accessors.add(index);
        if (isFlat) unsharedBytes += corners * VECTOR_BYTES;
        else ownBytes += Math.min(corners, count) * VECTOR_BYTES;
      }
    }
  }
  // A primitive that uses all of an accessor makes no copy of it.
  return unsharedBytes + Math.max(storedBytes, ownBytes);
}

function shapesIn(mode: number, corners: number): number {
  if (mode === POINTS) return corners;
  return Math.max(0, mode === TRIANGLES ? Math.floor(corners / 3) : corners - 2);
}

/** A primitive as points or a list of triangles, with only the vertices that it uses. */
export async function readPrimitive(
  document: GltfDocument,
  source: GltfPrimitive,
  { material, variants }: { material: Material; variants: Map<string, Material> },
): Promise<Primitive> {
  const { progress } = document.files;
  const unpacked = document.unpackedPrimitives.get(source);
  const mode = unpacked && source.mode !== POINTS ? TRIANGLES : (source.mode ?? TRIANGLES);
  const allPositions =
    unpacked?.attributes.get('POSITION') ?? (await readFloats(document, source.attributes.POSITION, 'VEC3'));
  const vertexCount = allPositions.length / 3;
  const stored =
    unpacked?.indices ??
    (source.indices === undefined ? undefined : await readIndices(document, source.indices));
  await progress.run(checkIndices(`The index accessors[${source.indices}]`, stored ?? [], vertexCount));

  // Without normals the standard asks for flat shading, so then no two corners share a vertex.
  const isFlat = mode !== POINTS && source.attributes.NORMAL === undefined;
  const corners = await progress.run(cornersOf(mode, stored, vertexCount));
  const { indices, used } = isFlat
    ? unshared(corners)
    : await progress.run(withoutUnused(corners, vertexCount));

  async function read(
    attributes: Attributes,
    name: string,
    ...types: string[]
  ): Promise<Float32Array | undefined> {
    if (attributes[name] === undefined) return undefined;
    const decoded = attributes === source.attributes ? unpacked?.attributes.get(name) : undefined;
    const values = decoded ?? (await readFloats(document, attributes[name], ...types));
    const width = WIDTHS[document.item('accessors', attributes[name]).type];
    if (values.length !== vertexCount * width || !types.some((type) => WIDTHS[type] === width))
      throw new GpuViewError(
        'file-invalid',
        `A primitive has ${vertexCount} positions, but ${values.length / width} of ${name}.`,
      );
    if (!used) return values;
    document.files.reserve('A primitive', used.length * width * 4);
    return progress.run(gather(values, width, used));
  }

  const own = (name: string, ...types: string[]): ReturnType<typeof read> =>
    read(source.attributes, name, ...types);
  const positions = (await own('POSITION', 'VEC3')) as Float32Array;
  const uvSets: Primitive['uvSets'] = [];
  for (const set of new Set([0, ...[material, ...variants.values()].flatMap(uvSetsOf)]))
    uvSets[set] = await own(`TEXCOORD_${set}`, 'VEC2');
  const targets: Primitive['targets'] = [];
  const offsetLists = (source.targets ?? []).flatMap(({ POSITION, NORMAL }) => [POSITION, NORMAL]);
  const copies = offsetLists.filter((index) => index !== undefined).length;
  document.files.checkRoom(
    'With its morph targets, a primitive',
    copies * (used?.length ?? 0) * VECTOR_BYTES,
  );
  for (const target of source.targets ?? [])
    targets.push({
      positions: await read(target, 'POSITION', 'VEC3'),
      normals: await read(target, 'NORMAL', 'VEC3'),
    });
  const sets: Float32Array[] = [];
  for (const set of [0, 1]) {
    const [joints, weights] = [await own(`JOINTS_${set}`, 'VEC4'), await own(`WEIGHTS_${set}`, 'VEC4')];
    if (joints && weights) sets.push(joints, weights);
  }
  if (source.attributes.JOINTS_2 !== undefined)
    document.files.warn('data-left-out', 'A vertex follows only its first eight joints.');

  const colors = await own('COLOR_0', 'VEC3', 'VEC4');
  return {
    positions,
    indices: mode === POINTS ? undefined : indices,
    normals: isFlat ? await progress.run(smoothNormals(positions, indices)) : await own('NORMAL', 'VEC3'),
    tangents: isFlat ? undefined : await own('TANGENT', 'VEC4'),
    uvSets,
    colors: colors?.length === positions.length ? await progress.run(withAlpha(colors)) : colors,
    influences: sets.length > 0 ? await progress.run(interleaveInfluences(sets)) : undefined,
    targets,
    material,
    variants,
  };
}

/** The vertex of each corner of each shape. */
function* cornersOf(mode: number, stored: Uint32Array | undefined, vertexCount: number): Work<Uint32Array> {
  const length = shapesIn(mode, stored?.length ?? vertexCount) * (mode === POINTS ? 1 : 3);
  if (stored && mode !== STRIP && mode !== FAN) return stored.subarray(0, length);
  const corners = new Uint32Array(length);
  yield* eachOf(length, (at) => {
    const place = placeOfCorner(mode, Math.floor(at / 3), at % 3);
    corners[at] = stored ? stored[place] : place;
  });
  return corners;
}

function placeOfCorner(mode: number, triangle: number, corner: number): number {
  if (mode === FAN) return corner === 0 ? 0 : triangle + corner;
  if (mode === STRIP) return triangle + (triangle % 2 && corner ? 3 - corner : corner);
  return triangle * 3 + corner;
}

/** New indices, and the old vertex of each new one. With no `used`, the vertices stay as they are. */
interface Renumbered {
  indices: Uint32Array;
  used?: ArrayLike<number>;
}

function unshared(corners: Uint32Array): Renumbered {
  return { indices: corners.map((_, at) => at), used: corners };
}

/** Many primitives may share one long list of vertices, so this looks only at the range that the corners span. */
function* withoutUnused(corners: Uint32Array, vertexCount: number): Work<Renumbered> {
  let [low, high] = [vertexCount, 0];
  yield* eachOf(corners.length, (at) => {
    low = Math.min(low, corners[at]);
    high = Math.max(high, corners[at]);
  });
  const renumbered = new Int32Array(Math.max(0, high - low + 1)).fill(-1);
  const used: number[] = [];
  yield* eachOf(corners.length, (at) => {
    if (renumbered[corners[at] - low] < 0) renumbered[corners[at] - low] = used.push(corners[at]) - 1;
  });
  return used.length === vertexCount
    ? { indices: corners }
    : { indices: corners.map((vertex) => renumbered[vertex - low]), used };
}

function* gather(values: Float32Array, width: number, used: ArrayLike<number>): Work<Float32Array> {
  const picked = new Float32Array(used.length * width);
  yield* eachOf(used.length, (vertex) => {
    for (let at = 0; at < width; at++) picked[vertex * width + at] = values[used[vertex] * width + at];
  });
  return picked;
}

function* withAlpha(colors: Float32Array): Work<Float32Array> {
  const widened = new Float32Array((colors.length / 3) * 4).fill(1);
  yield* eachOf(colors.length, (at) => (widened[at + Math.floor(at / 3)] = colors[at]));
  return widened;
}

/** `sets` is joints and weights in turn. The weights of a vertex are scaled to sum to 1, and a joint with none becomes 0. */
function* interleaveInfluences(sets: Float32Array[]): Work<Float32Array> {
  const width = sets.length * 4;
  const influences = new Float32Array(sets[0].length * sets.length);
  yield* eachOf(sets[0].length / 4, (vertex) => {
    let sum = 0;
    for (let set = 1; set < sets.length; set += 2)
      for (let at = 0; at < 4; at++) sum += sets[set][vertex * 4 + at];
    for (let set = 0; set < sets.length; set += 2) {
      for (let at = 0; at < 4; at++) {
        const weight = sum > 0 ? sets[set + 1][vertex * 4 + at] / sum : Number(set + at === 0);
        influences[vertex * width + set * 4 + at] = weight === 0 ? 0 : sets[set][vertex * 4 + at];
        influences[vertex * width + set * 4 + 4 + at] = weight;
      }
    }
  });
  return influences;
}
