import { GpuViewError } from '../../../model/errors';
import { Growing } from '../../../model/growing';
import { triangulate } from '../../../model/mesh/polygon';
import { eachOf, type Work } from '../../../model/work';
import type { MeshFiles } from '../meshFiles';
import type { Element, PlyHeader, Property } from './header';
import type { Values } from './values';

/** What a PLY file says, as it says it. */
export interface PlyData {
  positions: Float64Array;
  normals?: Float64Array;
  uvs?: Float64Array;
  /** Four numbers a vertex, from 0 to 1, in sRGB. */
  colors?: Float64Array;
  /** Three vertices a triangle. */
  indices: Int32Array;
  /** Where faces have their own: two numbers a corner, and four a triangle. */
  cornerUvs?: Float32Array;
  triangleColors?: Float32Array;
}

const POSITION = [/^x$/, /^y$/, /^z$/];
const NORMAL = [/^(nx|normal_x)$/, /^(ny|normal_y)$/, /^(nz|normal_z)$/];
const UV = [/^(texture_)?[su]$/, /^(texture_)?[tv]$/];
const COLOR = [
  /^((diffuse_)?red|r|f_dc_0)$/,
  /^((diffuse_)?green|g|f_dc_1)$/,
  /^((diffuse_)?blue|b|f_dc_2)$/,
];
/** Gaussian splats store a colour as the first of its spherical harmonics. */
const FIRST_HARMONIC = 0.28209479;

/** Where some properties are among an element's, if it has them all. */
function find({ properties }: Element, names: RegExp[]): number[] | undefined {
  const places = names.map((pattern) =>
    properties.findIndex(({ name, lengthType }) => !lengthType && pattern.test(name)),
  );
  return places.includes(-1) ? undefined : places;
}

/** Returns a function that gives a row's colour channel from 0 to 1, if the element has colours. */
function colorReaderOf(element: Element): ((row: number[], channel: number) => number) | undefined {
  const places = find(element, [...COLOR, /^(diffuse_)?alpha$/]) ?? find(element, COLOR);
  if (!places) return undefined;
  const scales = places.map((place) => scaleOf(element.properties[place]));
  const offset = element.properties[places[0]].name === 'f_dc_0' ? 0.5 : 0;
  return (row, channel) => (channel < places.length ? row[places[channel]] * scales[channel] + offset : 1);
}

function scaleOf({ name, type }: Property): number {
  if (name.startsWith('f_dc')) return FIRST_HARMONIC;
  if (type.method.includes('Float')) return 1;
  return type.bytes === 2 ? 1 / 65535 : 1 / 255;
}

/** Calls `onRow` with each row's single numbers and lists, both by the place of their property. */
function eachRow(
  { count, properties }: Element,
  values: Values,
  onRow: (row: number[], lists: number[][], index: number) => void,
): Work<void> {
  const row: number[] = [];
  const lists = properties.map((): number[] => []);
  return eachOf(properties.length > 0 ? count : 0, (index) => {
    for (let place = 0; place < properties.length; place++) {
      const { type, lengthType } = properties[place];
      row[place] = values.next(lengthType ?? type);
      if (!lengthType) continue;
      values.expect(row[place]);
      lists[place].length = 0;
      while (lists[place].length < row[place]) lists[place].push(values.next(type));
    }
    onRow(row, lists, index);
  });
}

export function* readElements(
  { elements }: PlyHeader,
  values: Values,
  name: string,
  files: MeshFiles,
): Work<PlyData> {
  let data: PlyData = { positions: new Float64Array(), indices: new Int32Array() };
  for (const element of elements) {
    values.expect(element.count * element.properties.length);
    if (element.name === 'vertex') {
      data = { ...data, ...(yield* readVertices(element, values, name, files)) };
    } else if (element.name === 'face' || element.name === 'tristrips') {
      if (element.count > 0)
        data = { ...data, ...(yield* readFaces(element, values, data.positions, name, files)) };
    } else {
      if (element.name === 'edge' && element.count > 0)
        files.warn('data-left-out', `${name} has edges, which are not shown.`);
      yield* eachRow(element, values, () => {});
    }
  }
  return data;
}

function* readVertices(
  element: Element,
  values: Values,
  name: string,
  files: MeshFiles,
): Work<Partial<PlyData>> {
  const places = [POSITION, NORMAL, UV].map((names) => find(element, names));
  if (!places[0]) throw new GpuViewError('file-unsupported', `The vertices of ${name} have no x, y and z.`);
  if (find(element, [/^f_dc_0$/]))
    files.warn('data-left-out', `${name} holds Gaussian splats, which are shown as plain points.`);
  files.checkTriangles(name, element.count / 3);
  const colorOf = colorReaderOf(element);
  const arrays = places.map((found) => found && new Float64Array(element.count * found.length));
  const colors = colorOf && new Float64Array(element.count * 4);
  yield* eachRow(element, values, (row, _, vertex) => {
    for (let kind = 0; kind < places.length; kind++) {
      const found = places[kind] ?? [];
      for (let at = 0; at < found.length; at++)
        (arrays[kind] as Float64Array)[vertex * found.length + at] = row[found[at]];
    }
    if (colorOf && colors)
      for (let channel = 0; channel < 4; channel++) colors[vertex * 4 + channel] = colorOf(row, channel);
  });
  const [positions, normals, uvs] = arrays;
  return { positions, normals, uvs, colors };
}

function* readFaces(
  element: Element,
  values: Values,
  positions: Float64Array,
  name: string,
  files: MeshFiles,
): Work<Partial<PlyData>> {
  const listNamed = (pattern: RegExp): number =>
    element.properties.findIndex((one) => one.lengthType && pattern.test(one.name));
  const [cornerPlace, uvPlace] = [listNamed(/^vertex_ind/), listNamed(/^texcoord$/)];
  if (cornerPlace < 0)
    throw new GpuViewError('file-unsupported', `The faces of ${name} have no vertex_indices.`);
  const colorOf = colorReaderOf(element);
  const indices = new Growing(Int32Array);
  const [cornerUvs, triangleColors] = [new Growing(Float32Array), new Growing(Float32Array)];

  yield* eachRow(element, values, (row, lists) => {
    const corners = lists[cornerPlace];
    if (corners.length < 3)
      return files.warn(
        'data-left-out',
        `${name} has faces of fewer than three corners, which are not shown.`,
      );
    files.checkTriangles(name, indices.length / 3 + corners.length - 2);
    const order =
      element.name === 'tristrips'
        ? unstrip(corners)
        : triangulate(corners.length, (corner, axis) => positions[corners[corner] * 3 + axis]);
    for (const [at, corner] of order.entries()) {
      indices.push(Number.isInteger(corners[corner]) ? corners[corner] : -1);
      if (uvPlace >= 0) for (const axis of [0, 1]) cornerUvs.push(lists[uvPlace][corner * 2 + axis] ?? 0);
      if (colorOf && at % 3 === 0)
        for (const channel of [0, 1, 2, 3]) triangleColors.push(colorOf(row, channel));
    }
  });
  return {
    indices: yield* indices.collect(),
    cornerUvs: uvPlace >= 0 ? yield* cornerUvs.collect() : undefined,
    triangleColors: colorOf && (yield* triangleColors.collect()),
  };
}

/** The corners of the triangles of strips that −1 parts. */
function unstrip(vertices: number[]): number[] {
  const corners: number[] = [];
  let start = 0;
  for (let at = 0; at < vertices.length; at++) {
    if (vertices[at] < 0) start = at + 1;
    else if (at - start >= 2)
      corners.push(...((at - start) % 2 ? [at - 1, at - 2, at] : [at - 2, at - 1, at]));
  }
  return corners;
}
