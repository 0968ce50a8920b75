import fc from 'fast-check';
import * as meshes from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { expectRefusal } from '../support/errors.js';
import {
  agreesWithNormals,
  dot,
  filesFrom,
  PNG_START,
  SQUARE_MTL,
  SQUARE_OBJ,
  TEXT_STL,
  TRIANGLE,
  triangleGltf,
  trianglesOf,
  writeGlb,
  writeStl,
} from '../support/meshes.js';
import { listen } from '../support/server.js';

const { loadMesh, createMesh } = meshes;
const load = (content, name = 'model', options) => loadMesh(new File([content], name), options);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const SQUARE = { 'my paint.png': PNG_START, 'square.mtl': SQUARE_MTL, 'square.obj': SQUARE_OBJ };

test('an OBJ finds its material and texture among dropped files, whatever their case and folder', async () => {
  const mesh = await loadMesh(filesFrom({ '._square.obj': 'junk', ...SQUARE }));
  expect(mesh).toMatchObject({
    triangleCount: 2,
    bounds: { min: [-1, -1, 0], max: [1, 1.5, 0.25] },
    warnings: [],
  });
  const { color, texture } = mesh.parts[0].material;
  expect([color[0], color[1].toFixed(3), texture.size]).toEqual([1, '0.214', 4]);
  expect([...mesh.uvs]).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
});

test('by URL, what a model refers to is fetched from beside it', async () => {
  const served = {
    '/a/square.obj': SQUARE_OBJ,
    '/a/square.mtl': SQUARE_MTL,
    '/a/Textures/My%20Paint.PNG': PNG_START,
    '/b/square.obj': SQUARE_OBJ,
  };
  const root = await listen(({ url }, response) =>
    response.writeHead(served[url] ? 200 : 404).end(served[url]),
  );
  expect((await loadMesh(`${root}/a/square.obj`)).parts[0].material.texture.size).toBe(4);
  expect(codesOf(await loadMesh(`${root}/b/square.obj`))).toEqual(['material-missing']);
  await expectRefusal(() => loadMesh(`${root}/c.obj`), 'fetch-failed', '404');
});

test('a missing MTL, and a missing or unreadable texture, are warnings', async () => {
  expect(codesOf(await load(SQUARE_OBJ))).toEqual(['material-missing']);
  expect(codesOf(await loadMesh(filesFrom(SQUARE).slice(1)))).toEqual(['texture-missing']);
  expect(codesOf(await loadMesh(filesFrom({ ...SQUARE, 'my paint.png': 'TGA' })))).toEqual([
    'texture-unreadable',
  ]);
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['Windows line endings', (text) => text.replaceAll('\n', '\r\n')],
  ['old Mac line endings', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
  ['tabs, and no last newline', (text) => text.replace(/ (?!Paint)/g, '\t ').trim()],
])('text files with %s give the same mesh', async (_, save) => {
  const saved = { ...SQUARE, 'square.obj': save(SQUARE_OBJ), 'square.mtl': save(SQUARE_MTL) };
  expect(await loadMesh(filesFrom(saved))).toEqual(
    await loadMesh(filesFrom(SQUARE)).then((mesh) => ({
      ...mesh,
      parts: [{ ...mesh.parts[0], material: { ...mesh.parts[0].material, texture: expect.any(File) } }],
    })),
  );
  expect(await load(save(TEXT_STL))).toEqual(await load(writeStl(TRIANGLE)));
});

test('negative indices count back from each face, and lines may continue', async () => {
  const mesh = await load('v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1 # first\nv 0 0 5 255 0 0\nf -1 \\\n -2 -3');
  expect(trianglesOf(mesh).map(({ corner }) => corner)).toEqual([
    [0, 0, 0],
    [0, 0, 5],
  ]);
  expect([...mesh.colors.subarray(8, 16)]).toEqual([1, 1, 1, 1, 1, 0, 0, 1]);
});

test('any star-shaped polygon is covered exactly, with no triangle turned over', () => {
  const property = fc.asyncProperty(
    fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 4, maxLength: 20 }),
    async (radii) => {
      const angle = (2 * Math.PI) / radii.length;
      const vertices = radii.map(
        (radius, at) => `v ${radius * Math.cos(at * angle)} 3 ${-radius * Math.sin(at * angle)}\n`,
      );
      const areas = trianglesOf(
        await load(`${vertices.join('')}f ${radii.map((_, at) => at + 1).join(' ')}`),
      ).map(({ cross }) => Math.abs(cross[1]));
      const area = radii.reduce((sum, radius, at) => sum + radius * radii.at(at - 1) * Math.sin(angle), 0);
      expect(areas.reduce((sum, one) => sum + one) / area).toBeCloseTo(1, 4);
    },
  );
  return fc.assert(property, { seed: 2026 });
});

test('missing normals are smooth over a gentle fold and sharp over a crease', async () => {
  const roof = (height) => load(`v -1 0 0\nv 0 ${height} 1\nv 0 ${height} -1\nv 1 0 0\nf 1 2 3\nf 4 3 2`);
  const [gentle, steep] = [await roof(0.2), await roof(1)];
  expect([gentle.positions.length / 3, steep.positions.length / 3]).toEqual([4, 6]);
  expect(gentle.normals[4]).toBeCloseTo(1, 6);
  expect(steep.normals[3]).toBeCloseTo(-Math.SQRT1_2);
});

test('glTF nodes move, turn and mirror their meshes, which stay wound with their normals', async () => {
  const nodes = [
    { translation: [10, 0, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], children: [1, 2] },
    { mesh: 0, scale: [-2, 1, 1] },
    { mesh: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 3, 1] },
    { mesh: 0, translation: [99, 99, 99] },
  ];
  const mesh = await load(writeGlb(triangleGltf({ nodes })));
  expect([...mesh.bounds.min, ...mesh.bounds.max].map((value) => Number(value.toFixed(4)) + 0)).toEqual([
    8.5, -4, 0, 10, 2, 3,
  ]);
  expect(trianglesOf(mesh).map(({ cross }) => Math.sign(cross[2]))).toEqual([1, -1]);
  expect(agreesWithNormals(mesh)).toBe(true);
});

test('a .gltf takes its buffer from a file or a data URI, and has a part for each material', async () => {
  const primitives = [1, 0, 1].map((material) => ({ attributes: { POSITION: 0 }, material }));
  const materials = [
    { pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 0.5] }, alphaMode: 'BLEND' },
    { doubleSided: true },
  ];
  const { json, binary } = triangleGltf({ meshes: [{ primitives }], materials });
  const withUri = (uri) => JSON.stringify({ ...json, buffers: [{ uri, byteLength: 76 }] });
  const mesh = await loadMesh(filesFrom({ 'a b.bin': binary, 'a.gltf': withUri('a%20b.bin') }));
  expect(mesh.parts).toMatchObject([
    { first: 0, count: 6, material: { singleSided: false } },
    { first: 6, count: 3, material: { color: [1, 0, 0, 0.5], alpha: 'blend' } },
  ]);
  expect(
    await load(withUri(`data:application/octet-stream;base64,${Buffer.from(binary).toString('base64')}`)),
  ).toEqual(mesh);
  await expectRefusal(() => load(withUri('lost.bin')), 'file-missing', 'lost.bin');
});

test('strips, fans and sparse accessors are read', async () => {
  const { json, binary } = triangleGltf();
  const sparse = {
    count: 1,
    indices: { bufferView: 1, byteOffset: 1, componentType: 5121 },
    values: { bufferView: 0, byteOffset: 24 },
  };
  json.accessors[3] = { componentType: 5126, count: 5, type: 'VEC3', sparse };
  json.meshes[0].primitives = [5, 6, 1].map((mode) => ({ attributes: { POSITION: 3 }, mode }));
  const mesh = await load(writeGlb({ json, binary }));
  expect([mesh.triangleCount, mesh.bounds.max, codesOf(mesh)]).toEqual([6, [2, 0, 0], ['data-left-out']]);
});

const glb = (patch) => writeGlb(triangleGltf(patch));
test.each([
  ['a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n', 'file-invalid', 'line 4: The vertex index 4'],
  ['a.obj', 'v 0 0 0\nf 1 1 -2\n', 'file-invalid', '"-2"'],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2', 'file-truncated', 'line 4'],
  ['a.obj', 'v 0 0 0\nv 1 0', 'file-truncated', 'line 2'],
  ['a.obj', 'v 0.5, 0.5, 0', 'file-invalid', 'decimal points'],
  ['a.obj', 'v 0 0 0', 'file-invalid', 'no triangles'],
  ['a.stl', TEXT_STL.slice(0, -14), 'file-truncated', 'endsolid'],
  ['a.stl', writeStl(TRIANGLE).slice(0, -1), 'file-truncated', 'cut short'],
  ['a.stl', writeStl([NaN, ...TRIANGLE.slice(1)]), 'file-invalid', 'finite'],
  ['a.glb', glb().slice(0, -1), 'file-truncated', 'cut short'],
  [
    'a.glb',
    glb({ extensionsRequired: ['VENDOR_packed_geometry'] }),
    'file-unsupported',
    'VENDOR_packed_geometry',
  ],
  [
    'a.glb',
    glb({ meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 3 }] }] }),
    'file-invalid',
    'is 7, but there are 3',
  ],
  ['a.glb', glb({ nodes: [{ mesh: 0, children: [0] }] }), 'file-invalid', 'own ancestor'],
  [
    'a.glb',
    glb({ accessors: [0, 1, 2].map(() => ({ componentType: 5126, count: 4e9, type: 'VEC3' })) }),
    'limit-exceeded',
    'triangles',
  ],
  ['a.txt', 'Dear diary', 'file-unreadable', 'OBJ, glTF'],
])('refusal %#: %s', (name, content, code, words) =>
  expectRefusal(() => load(content, name), code, name, words),
);

test.each([
  ['a.obj', SQUARE_OBJ],
  ['a.stl', TEXT_STL],
  ['b.stl', writeStl([...TRIANGLE, ...TRIANGLE])],
  ['a.glb', glb()],
])('a damaged %s gives a mesh or a GpuViewError', (name, file) =>
  survivesDamage(file, (bytes) => load(bytes, name)),
);

test('a long load reports progress, obeys its limits, and can be cancelled', async () => {
  const text = `v 0 0 0\nv 1 0 0\nv 0 1 0\n${'f 1 2 3\n'.repeat(60_000)}`;
  const reports = [];
  expect((await load(text, 'a', { onProgress: (report) => reports.push(report) })).triangleCount).toBe(
    60_000,
  );
  expect([reports.length > 2, reports.at(-1).loaded]).toEqual([true, text.length]);
  const controller = new AbortController();
  await expect(
    load(text, 'a', { signal: controller.signal, onProgress: () => controller.abort('enough') }),
  ).rejects.toBe('enough');
  await expectRefusal(
    () => load(text, 'a', { limits: { maxTriangles: 10 } }),
    'limit-exceeded',
    'maxTriangles',
  );
  await expectRefusal(() => load(text, 'a', { limits: { maxBytes: 10 } }), 'limit-exceeded', 'maxBytes');
});

test.each([
  ['createCube', { size: 2 }, 8, 1e-6],
  ['createSphere', { radius: 2 }, (32 * Math.PI) / 3, 0.3],
  ['createTorusKnot', { p: 1, q: 1, tube: 0.1 }, 0.22, 0.03],
  ['createTeapot', {}, 3.6, 0.6],
])('%s faces outwards and encloses its volume', (name, options, volume, tolerance) => {
  const mesh = meshes[name](options);
  expect(
    Math.abs(trianglesOf(mesh).reduce((sum, { corner, cross }) => sum + dot(corner, cross) / 6, 0) - volume),
  ).toBeLessThan(tolerance);
  expect(agreesWithNormals(mesh)).toBe(true);
});

test('createMesh fills in normals, and refuses what does not add up', async () => {
  expect([...createMesh({ positions: TRIANGLE }).normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  expect(meshes.createPlane().normals[1]).toBe(1);
  await expectRefusal(
    () => createMesh({ positions: TRIANGLE, indices: [0, 1, 3] }),
    'out-of-bounds',
    'indices[2] is 3',
  );
  await expectRefusal(() => createMesh({ positions: TRIANGLE, uvs: [0] }), 'invalid-argument', 'uvs');
});
