import fc from 'fast-check';
import { zipSync } from 'fflate';
import { loadLut } from 'gpu-views/kernels';
import { loadMesh } from 'gpu-views/mesh';
import { loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { SQUARE_OBJ, triangleGltf, writeGlb } from '../support/meshes.js';
import { jsonBytes, jsonIn, storeOf, writeZarr } from '../support/zarr.js';

const RAW =
  /is not (iterable|a function|defined)|Cannot (read|convert|destructure|use|set)|Invalid (typed )?array|of (undefined|null)|Unexpected token|Invalid character/;

// Were the work quadratic in the run, these would take hours.
test.each([
  ['look.cube', 'LUT_1D_SIZE 2\n0@0 0@\n@1 1 1@#@\n'],
  ['look.3dl', `0@1023@\n${'0 0@0\n'}${'0 0 1023\n'.repeat(7)}`],
])('%s may have long runs of blanks', async (name, text) => {
  const [plain, ...padded] = await Promise.all(
    [' ', ' '.repeat(200_000), '\t'.repeat(200_000)].map((run) =>
      loadLut(new File([text.replaceAll('@', run)], name)),
    ),
  );
  const returns = await loadLut(new File([text.replaceAll('@', ' '), '\r'.repeat(400_000)], name));
  expect([...padded, returns]).toEqual([plain, plain, plain]);
});

test('morph targets that cannot fit are refused before anything is read', async () => {
  const targets = new Array(2000).fill({ POSITION: 0 });
  const { json } = triangleGltf({
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, targets }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 300_000, type: 'VEC3' }],
    // Reading would begin with this file, and miss it.
    buffers: [{ uri: 'absent.bin', byteLength: 76 }],
  });
  await expectRefusal(() => loadMesh(jsonBytes(json)), 'limit-exceeded', 'morph targets', 'maxBytes');
});

test('a model too deep in archives names that limit', async () => {
  const inner = zipSync({ 'a.obj': new TextEncoder().encode(SQUARE_OBJ) });
  const file = zipSync({ 'a.zip': zipSync({ 'b.zip': inner }) });
  await expectRefusal(() => loadMesh(file), 'file-unreadable', 'b.zip', 'nesting limit of 2');
});

test.each([
  [{ scenes: [{ nodes: 0 }] }, 'scenes[0].nodes must be a list'],
  [{ meshes: [{ primitives: [{}] }] }, 'meshes[0].primitives[0].attributes must be an object'],
  [{ buffers: [{ uri: 'data:,%%%' }] }, 'base64'],
])('a glTF of the wrong form is told what is wrong: %#', (patch, words) =>
  expectRefusal(() => loadMesh(writeGlb(triangleGltf(patch))), 'file-invalid', words),
);

function pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))];
}

/** Puts a value of another type in one place of some JSON. No error or warning may then be the engine's own. */
function speaksPlainly(json, load, numRuns) {
  const place = fc.constantFrom(...pathsIn(json).slice(1));
  const other = fc.constantFrom(undefined, null, 3, -1, 'a', true, [], [null], {}, { toString: 1 });
  const cases = fc.sample(fc.tuple(place, other), { seed: 28, numRuns });
  // They run together, as a chunk that cannot be read is tried again for seconds.
  const checks = cases.map(async ([path, value]) => {
    const changed = structuredClone(json);
    path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = value;
    const problems = await load(changed).then(
      ({ warnings }) => warnings,
      (error) => {
        expect(error.name, error.stack).toBe('GpuViewError');
        return [error];
      },
    );
    for (const { message } of problems) expect(message, path.join('.')).not.toMatch(RAW);
  });
  return Promise.all(checks);
}

test("no glTF gets a message in JavaScript's words", () => {
  const { json, binary } = triangleGltf({
    extensionsUsed: ['KHR_materials_unlit'],
    nodes: [{ children: [1] }, { mesh: 0, skin: 0, name: 'a' }],
    skins: [{ joints: [0] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ wrapS: 10497 }],
    images: [{ uri: 'a.png' }],
    animations: [
      { channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }], samplers: [{ input: 2, output: 0 }] },
    ],
  });
  Object.assign(json.meshes[0].primitives[0], { material: 0, targets: [{ POSITION: 1 }] });
  return speaksPlainly(json, (changed) => loadMesh(writeGlb({ json: changed, binary })), 1000);
});

test.each([
  ['0.5', '/zarr.json'],
  ['0.5', '/0/zarr.json'],
  ['0.4', '/0/.zarray'],
])("no Zarr %s gets a message in JavaScript's words for its %s", async (version, path) => {
  const files = await writeZarr(() => 1, { version, shard: {}, compressor: 'gzip' });
  const load = (changed) => loadVolume(storeOf(new Map([...files, [path, jsonBytes(changed)]])));
  await speaksPlainly(jsonIn(files.get(path)), load, 300);
});
