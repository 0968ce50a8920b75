import { loadMesh, MeshView } from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { expected, filesOf, more } from '../support/corpus.js';
import { expectNear, mount } from '../support/views.jsx';
import { brightArea } from '../support/volumes.js';

test.each(Object.entries(expected.meshes))(
  '%s has its triangles and bounds, and is drawn',
  async (name, { files, triangles, bounds }) => {
    const mesh = await loadMesh(await filesOf('meshes', name));
    expect([mesh.triangleCount, mesh.warnings]).toEqual([triangles, []]);
    expectNear([...mesh.bounds.min, ...mesh.bounds.max], [...bounds.min, ...bounds.max], 1e-4);
    if (files.some((file) => file.endsWith('.png')))
      expect(mesh.parts[0].material.texture).toBeInstanceOf(Blob);
    expect(
      brightArea(await mount(<MeshView mesh={mesh} />, { width: 96, height: 96 }).read()).count,
    ).toBeGreaterThan(800);
  },
);

const countOf = ({ data }, matches) =>
  data.filter((_, at) => at % 4 === 0 && data[at + 3] > 200 && matches(...data.subarray(at, at + 3))).length;
const isRed = (red, green, blue) => red > 2 * green && red > 2 * blue && red > 100;
const isYellow = (red, green, blue) => green > 2 * blue && green > 0.7 * red && red > 100;
const wearsRedAndYellow = (picture) => Math.min(countOf(picture, isRed), countOf(picture, isYellow)) > 20;

/** What the corpus says in words that a picture must show. */
const ALSO = {
  'spec-gloss': wearsRedAndYellow,
  emissive: (picture) => countOf(picture, (red, _, blue) => red > 200 && blue < 90) > 2000,
  'mtl-options-after-name': (picture) => countOf(picture, isYellow) > 500,
  'nearest-sampler': (picture) =>
    countOf(picture, isRed) + countOf(picture, isYellow) > 0.8 * countOf(picture, () => true),
  'obj-hash-names': (picture) =>
    Math.min(
      countOf(picture, isRed),
      countOf(picture, (red, green, blue) => isRed(blue, green, red)),
    ) > 1000,
  'obj-far-from-origin': (picture) => Math.abs(countOf(picture, () => true) / (Math.PI * 46 ** 2) - 1) < 0.04,
  'mtl-alpha-map': (picture) =>
    countOf(picture, (red, green) => red < green) === countOf(picture, () => true) &&
    countOf(picture, () => true) < 2500,
};

test.each(Object.entries(more.meshes))(
  '%s has its triangles and bounds at rest, and shows what it should',
  async (name, { triangles, bounds, also }) => {
    const mesh = await loadMesh(await filesOf('meshes', name, 'more'));
    expect([mesh.triangleCount, mesh.warnings]).toEqual([triangles, []]);
    expectNear([...mesh.bounds.min, ...mesh.bounds.max], [...bounds.min, ...bounds.max], 1e-4);
    const warnings = [];
    const picture = await mount(<MeshView mesh={mesh} onWarning={(warning) => warnings.push(warning)} />, {
      width: 96,
      height: 96,
    }).read();
    expect([picture.data.some((value) => value > 0), warnings]).toEqual([true, []]);
    if (also) expect(ALSO[name](picture), also).toBe(true);
  },
);
