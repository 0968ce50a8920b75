import fc from 'fast-check';
import { zipSync } from 'fflate';
import { createSphere, createTorusKnot, loadMesh } from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { createFish } from '../../demo/models';
import { addDraco, meshoptView, withEveryCodec } from '../support/compressedModels.js';
import { survivesDamage } from '../support/damage.js';
import { expectRefusal } from '../support/errors.js';
import { filesFrom, PNG_START, SQUARE_MTL, SQUARE_OBJ, triangleGltf } from '../support/meshes.js';
import { addQuad, modelOf, QUAD, quadOf } from '../support/models.js';
import { listen } from '../support/server.js';

const load = (content, name = 'model') => loadMesh(new File([content], name));
const boxOf = ({ bounds }) => [...bounds.min, ...bounds.max].map((value) => Number(value.toFixed(4)) + 0);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');
const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer());
const utf8 = (text) => new TextEncoder().encode(text);

test('Draco and meshopt give the shapes that were compressed', async () => {
  const knot = createTorusKnot();
  const mesh = await loadMesh(modelOf((glb) => ({ meshes: [{ primitives: [addDraco(glb, knot)] }] })));
  expect([mesh.triangleCount, boxOf(mesh)]).toEqual([knot.triangleCount, boxOf(knot)]);
  expect(await loadMesh(withEveryCodec())).toMatchObject({
    triangleCount: 4,
    bounds: { min: [-2, -1, 0], max: [2, 1, 0] },
    warnings: [],
  });
});

test('counts that compressed data only claims are refused', async () => {
  const packed = modelOf((glb) => {
    const primitive = addQuad(glb);
    meshoptView(glb, QUAD, { count: 2 ** 40 });
    return { meshes: [{ primitives: [primitive] }] };
  });
  await expectRefusal(() => loadMesh(packed), 'limit-exceeded', 'maxBytes');
  const understated = modelOf((glb) => {
    const primitive = addDraco(glb, createSphere());
    for (const accessor of glb.accessors) accessor.count = 3;
    return { meshes: [{ primitives: [primitive] }] };
  });
  await expectRefusal(() => loadMesh(understated), 'file-invalid', 'far more than its accessors claim');
});

test('at rest, morph weights, skins and instances are applied', async () => {
  const morphed = modelOf((glb) => ({
    meshes: [
      { weights: [0.5], primitives: [{ ...addQuad(glb), targets: [{ POSITION: glb.add('VEC3', QUAD) }] }] },
    ],
  }));
  expect(boxOf(await loadMesh(morphed))).toEqual([-1.5, -1.5, 0, 1.5, 1.5, 0]);

  const skinned = modelOf((glb) => {
    const JOINTS_0 = glb.add('VEC4', Uint16Array.from([0, 0, 1, 1].flatMap((joint) => [joint, 1, 0, 0])));
    const WEIGHTS_0 = glb.add('VEC4', [3, 1, 0, 0, 3, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    return {
      scenes: [{ nodes: [0] }],
      nodes: [
        { mesh: 0, skin: 0, translation: [99, 0, 0] },
        { children: [2], translation: [1, 0, 0] },
        { translation: [0, 0, 4] },
      ],
      skins: [{ joints: [1, 2] }],
      meshes: [{ primitives: [addQuad(glb, { JOINTS_0, WEIGHTS_0 })] }],
    };
  });
  expect([...(await loadMesh(skinned)).positions]).toEqual([0, -1, 1, 2, -1, 1, 2, 1, 4, 0, 1, 4]);

  const instanced = modelOf((glb) => {
    const attributes = {
      TRANSLATION: glb.add('VEC3', [0, 0, 0, 5, 0, 0]),
      SCALE: glb.add('VEC3', [1, 1, 1, 1, 3, 1]),
    };
    return {
      nodes: [{ mesh: 0, scale: [2, 2, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } }],
      meshes: [{ primitives: [addQuad(glb)] }],
    };
  });
  const mesh = await loadMesh(instanced);
  expect([mesh.triangleCount, mesh.indices.length, boxOf(mesh)]).toEqual([4, 12, [-2, -6, 0, 12, 6, 0]]);
});

test('animations are listed', async () => {
  const { animations } = await loadMesh(createFish());
  expect(animations).toEqual([
    { name: 'Swim', duration: expect.closeTo(1.2) },
    { name: 'Puff', duration: 2 },
  ]);
});

test('an extension that only shades is a warning, even where it is required', async () => {
  expect(
    messagesOf(await loadMesh(quadOf({}, [], { extensionsRequired: ['KHR_materials_sheen'] }))),
  ).toContain('KHR_materials_sheen');
});

test('a model far from the origin keeps its detail, in any format', async () => {
  const corners = [
    [500_000, 5_400_000.1, 120],
    [500_001, 5_400_000.1, 120],
    [500_000, 5_400_000.3, 120],
  ];
  const obj = `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f 1 2 3\n`;
  const gltf = quadOf({}, [], {
    nodes: [{ mesh: 0, translation: [500_000.5, 5_400_000.2, 120], scale: [0.5, 0.1, 1] }],
  });
  for (const mesh of [await load(obj), await loadMesh(gltf)]) {
    expect(boxOf(mesh)).toEqual([500_000, 5_400_000.1, 120, 500_001, 5_400_000.3, 120]);
    expect(mesh.positions[1] + mesh.origin[1]).toBeCloseTo(5_400_000.1, 5);
  }
});

test('a ZIP is opened, also inside another', async () => {
  const inner = zipSync({ 'a/square.obj': utf8(SQUARE_OBJ), 'a/square.mtl': utf8(SQUARE_MTL) });
  const mesh = await load(
    zipSync({ 'source/inner.zip': inner, 'textures/my paint.png': PNG_START }),
    'model.zip',
  );
  expect([mesh.triangleCount, mesh.parts[0].material.texture.size, mesh.warnings]).toEqual([2, 4, []]);
});

test("a URI's query goes to the server, and is no part of a file's name", async () => {
  const { json, binary } = triangleGltf();
  const gltf = JSON.stringify({ ...json, buffers: [{ uri: 'a%20b.bin?key=a%2Fb', byteLength: 76 }] });
  const served = { '/a.gltf': gltf, '/a%20b.bin?key=a%2Fb': binary };
  const root = await listen(({ url }, response) =>
    response.writeHead(served[url] ? 200 : 404).end(served[url]),
  );
  expect((await loadMesh(`${root}/a.gltf`)).triangleCount).toBe(1);
  expect((await loadMesh(filesFrom({ 'a.gltf': gltf, 'a b.bin': binary }))).triangleCount).toBe(1);
});

test('an OBJ may have decimal commas, a NaN colour, a short face, a # in names and options after a file', async () => {
  const obj =
    'mtllib a.mtl\nv 0 0 0 nan nan nan\nv 1,5 0 0 1 0 0\nv 0 2,5e-1 0 1 0 0\nf 1 2\nusemtl Paint #1\nf 1 2 3\nusemtl Paint #2\nf 3 2 1\nusemtl plain # last\nf 1 2 3\n';
  const mtl =
    'newmtl Paint #1\nKd 1 0 0 # red\nnewmtl Paint #2\nKd 0 0 1,0\nmap_Kd b #2.png -clamp on\nmap_d mask.png\nnewmtl plain\nKd 0 1 0\nmap_Bump b.png\n';
  const mesh = await loadMesh(
    filesFrom({ 'a.obj': obj, 'a.mtl': mtl, 'b #2.png': PNG_START, 'mask.png': PNG_START }),
  );
  expect([boxOf(mesh), [...mesh.colors.subarray(0, 4)]]).toEqual([
    [0, 0, 0, 1.5, 0.25, 0],
    [1, 1, 1, 1],
  ]);
  expect(mesh.parts.map(({ material }) => material)).toMatchObject([
    { color: [1, 0, 0, 1] },
    {
      color: [0, 0, 1, 1],
      wrap: ['clamp-to-edge', 'clamp-to-edge'],
      alpha: 'blend',
      texture: { name: 'b #2.png' },
      maps: { opacity: {} },
    },
    { color: [0, 1, 0, 1] },
  ]);
  expect(messagesOf(mesh)).toMatch(/fewer than three corners[^]*map_Bump/);
});

const SETTERS = {
  uchar: ['setUint8', 1],
  int16: ['setInt16', 2],
  int: ['setInt32', 4],
  float: ['setFloat32', 4],
  double: ['setFloat64', 8],
};

function writePly({ encoding = 'ascii', type = 'float', ending = '\n', vertices, faces = [] }) {
  const properties = [
    ...['x', 'y', 'z'].map((name) => [type, name]),
    ['int', 'extra'],
    ...['red', 'green', 'blue'].map((name) => ['uchar', name]),
  ];
  const header = [
    'ply',
    `format ${encoding} 1.0`,
    `element vertex ${vertices.length}`,
    ...properties.map((words) => `property ${words.join(' ')}`),
    `element face ${faces.length}`,
    'property list uchar int vertex_indices',
    'end_header',
    '',
  ].join(ending);
  const rows = [
    ...vertices.map((point) => [...point, 7, 255, 0, 188].map((value, at) => [properties[at][0], value])),
    ...faces.map((face) => [['uchar', face.length], ...face.map((index) => ['int', index])]),
  ];
  if (encoding === 'ascii')
    return utf8(header + rows.map((row) => row.map(([, value]) => value).join(' ') + ending).join(''));
  const pieces = rows.flat().map(([name, value]) => {
    const view = new DataView(new ArrayBuffer(SETTERS[name][1]));
    view[SETTERS[name][0]](0, value, encoding.includes('little'));
    return new Uint8Array(view.buffer);
  });
  return Buffer.concat([utf8(header), ...pieces]);
}

test('a PLY gives its faces and colours in any encoding, number type and line ending', () => {
  const coordinate = fc.integer({ min: -300, max: 300 });
  const file = fc.record({
    encoding: fc.constantFrom('ascii', 'binary_little_endian', 'binary_big_endian'),
    type: fc.constantFrom('int16', 'float', 'double'),
    ending: fc.constantFrom('\n', '\r\n'),
    vertices: fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 4, maxLength: 9 }),
  });
  const holds = async (options) => {
    const mesh = await load(
      writePly({
        ...options,
        faces: [
          [3, 1, 2],
          [0, 1, 2, 3],
        ],
      }),
    );
    expect([mesh.triangleCount, [...mesh.positions.subarray(0, 9)]]).toEqual([
      3,
      [3, 1, 2].flatMap((index) => options.vertices[index]),
    ]);
    expect([...mesh.colors.subarray(0, 4)]).toEqual([1, 0, expect.closeTo(0.503, 3), 1]);
  };
  return fc.assert(fc.asyncProperty(file, holds), { seed: 2026 });
});

test('a PLY with no faces is a cloud, without the points that were not measured', async () => {
  const mesh = await load(
    writePly({
      vertices: [
        [0, 0, 0],
        ['nan', 'nan', 'nan'],
        [1, 2, 3],
      ],
    }),
  );
  expect([mesh.triangleCount, mesh.pointCount, boxOf(mesh)]).toEqual([0, 2, [0, 0, 0, 1, 2, 3]]);
});

const TRIANGLE_PLY = {
  vertices: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ],
  faces: [[0, 1, 2]],
};

test('a PLY that is cut short, claims too much or points nowhere is refused', async () => {
  const text = new TextDecoder().decode(writePly(TRIANGLE_PLY));
  await expectRefusal(() => load(text.slice(0, -3), 'a.ply'), 'file-truncated', 'a.ply');
  await expectRefusal(() => load(text.replace('vertex 3', 'vertex 4000000000')), 'file-truncated', 'header');
  await expectRefusal(() => load(text.replace('3 0 1 2', '3 0 1 5')), 'file-invalid', 'is 5');
});

test.each([
  ['text PLY', () => writePly(TRIANGLE_PLY)],
  ['binary PLY', () => writePly({ ...TRIANGLE_PLY, encoding: 'binary_little_endian' })],
  ['compressed GLB', () => bytesOf(withEveryCodec())],
])('a damaged %s gives a mesh or a GpuViewError', async (_, write) => survivesDamage(await write(), load));
