import { createMesh, Hotspot, MeshView } from 'gpu-views/mesh';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { addQuad, modelOf, QUAD, unlit } from '../../support/models.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import { expectNear, GREEN, mount, pixel, RED, shaderOf } from '../../support/views.jsx';
import { brightArea } from '../../support/volumes.js';

const SIDE = 128;
/** A square of side 2 has a radius of √2. At this zoom a unit is 16 pixels. */
const CAMERA = { projection: 'orthographic', zoom: (16 * Math.SQRT2 * 1.04) / (SIDE / 2) };
const show = (mesh, props) =>
  mount(<MeshView mesh={mesh} camera={CAMERA} {...props} />, { width: SIDE, height: SIDE });

/** The middle, width and height of what is drawn, in the model's units. */
async function placeAt(view, time) {
  const { x, y, width, height } = brightArea(await view.set({ time }).read());
  return [(x - 0.5) * 8, (0.5 - y) * 8, width / 16, height / 16];
}

const REACH = 8;
const WIDE_CAMERA = { ...CAMERA, zoom: (CAMERA.zoom * REACH) / Math.SQRT2 };
const play = (mesh, props) => show(mesh, { camera: WIDE_CAMERA, ...props });

/** Adds a triangle with no area that reaches past any motion, so that the frame is the same whatever plays. */
function withRoom(glb, { nodes = [{ mesh: 0 }], meshes, ...rest }) {
  const POSITION = glb.add('VEC3', [0, 0, -REACH, 0, 0, REACH, 0, 0, REACH]);
  return {
    ...rest,
    nodes: [...nodes, { mesh: meshes.length }],
    meshes: [...meshes, { primitives: [{ attributes: { POSITION }, material: 0 }] }],
  };
}

function animated(path, type, values, interpolation, more = () => ({}), frame = withRoom) {
  return modelOf((glb) =>
    frame(glb, {
      meshes: [
        { primitives: [{ ...addQuad(glb), material: 0, targets: [{ POSITION: glb.add('VEC3', QUAD) }] }] },
      ],
      materials: [unlit([1, 1, 1, 1])],
      animations: [
        { name: 'Still', samplers: [], channels: [] },
        {
          name: 'Move',
          samplers: [{ input: glb.add('SCALAR', [0, 2]), output: glb.add(type, values), interpolation }],
          channels: [{ sampler: 0, target: { node: 0, path } }],
        },
      ],
      ...more(glb),
    }),
  );
}

const hermite = (t) =>
  2 * (t ** 3 - 2 * t ** 2 + t) * 3 + (-2 * t ** 3 + 3 * t ** 2) * 2 + 2 * (t ** 3 - t ** 2) * -1;

test.each([
  ['STEP', [0, 0, 0, 2, 0, 0], 0],
  ['LINEAR', [0, 0, 0, 2, 0, 0], 0.5],
  ['CUBICSPLINE', [9, 0, 0, 0, 0, 0, 3, 0, 0, -1, 0, 0, 2, 0, 0, 9, 0, 0], hermite(0.25)],
])('a node moves by %s keys, in a loop', async (interpolation, values, x) => {
  const view = play(animated('translation', 'VEC3', values, interpolation), { animation: 'Move', time: 0.5 });
  expectNear(await placeAt(view, 0.5), [x, 0, 2, 2], 0.08);
  expectNear(await placeAt(view, 4.5), [x, 0, 2, 2], 0.08);
  expectNear(await placeAt(view.set({ animation: true }), 0.5), [0, 0, 2, 2], 0.08);
});

test('a rotation goes evenly along the shorter arc', async () => {
  const [sine, cosine] = [Math.sin(Math.PI * 0.45), Math.cos(Math.PI * 0.45)];
  const view = play(animated('rotation', 'VEC4', [0, 0, 0, 1, 0, -sine, 0, -cosine], 'LINEAR'), {
    animation: 1,
    time: 0,
  });
  expectNear(await placeAt(view, 0.6), [0, 0, 2 * Math.cos(0.3 * 0.9 * Math.PI), 2], 0.08);
  expect((await view.set({ animation: 'Run' }).failure()).message).toContain('Still, Move');
});

test("morph weights move vertices, under a user's shader too", async () => {
  const view = play(animated('weights', 'SCALAR', [0, 1], 'LINEAR'), { animation: 'Move', time: 0 });
  expectNear(await placeAt(view, 1), [0, 0, 3, 3], 0.08);
  expectNear(await placeAt(view.set({ shader: shaderOf('vec4f(1)') }), 1.5), [0, 0, 3.5, 3.5], 0.08);
});

test('a skin follows its joints by their weights, and a frame makes no resource', async () => {
  const mesh = animated('translation', 'VEC3', [0, 1, 0, 0, 5, 0], 'LINEAR', (glb) => {
    const joints = glb.add('VEC4', Uint16Array.from(Array(4).fill([0, 1, 0, 0]).flat()));
    const weights = (...rows) =>
      glb.add(
        'VEC4',
        rows.flatMap((weight) => [weight, 0.5 - weight, 0, 0]),
      );
    const influences = {
      JOINTS_0: joints,
      WEIGHTS_0: weights(0, 0, 0.5, 0.5),
      JOINTS_1: joints,
      WEIGHTS_1: weights(0, 0, 0, 0),
    };
    const inverseBinds = [-1, 0].flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1]);
    return {
      nodes: [{ translation: [0, 1, 0] }, {}, { mesh: 0, skin: 0 }],
      skins: [{ joints: [0, 1], inverseBindMatrices: glb.add('MAT4', inverseBinds) }],
      meshes: [{ primitives: [{ ...addQuad(glb, influences), material: 0 }] }],
    };
  });
  const before = liveCounts();
  const view = play(mesh, { animation: 'Move', time: 0 });
  expectNear(await placeAt(view, 1), [0, 0.5, 2, 3], 0.08);
  const since = countCalls();
  await placeAt(view, 1.5);
  expect(since()).toMatchObject({ createTexture: 0, createBindGroup: 0 });
  view.unmount();
  await expect.poll(liveCounts).toEqual(before);
});

test.each([
  ['moves aside', 'translation', 'VEC3', [0, 0, 0, 30, 10, 0]],
  ['moves far back', 'translation', 'VEC3', [0, 0, 0, 0, 0, -24]],
  ['grows', 'scale', 'VEC3', [1, 1, 1, 5, 5, 5]],
  ['morphs', 'weights', 'SCALAR', [0, 4]],
])('a model that %s stays whole in the frame', async (_, path, type, values) => {
  const mesh = animated(path, type, values, 'LINEAR', undefined, (_, model) => model);
  const view = show(mesh, { camera: { azimuth: 0, elevation: 0 }, animation: 'Move', time: 0 });
  for (const time of [0, 1, 1.99]) {
    const { x, y, width, height, count } = brightArea(await view.set({ time }).read());
    expect(count).toBeGreaterThan(9);
    expect(
      Math.max(Math.abs(x - 0.5) * SIDE + width / 2, Math.abs(y - 0.5) * SIDE + height / 2),
    ).toBeLessThan(SIDE / 2);
  }
});

test('instances are one draw, which is recorded once', async () => {
  const draws = vi.spyOn(GPURenderBundleEncoder.prototype, 'drawIndexed');
  onTestFinished(() => draws.mockRestore());
  const nodes = Array.from({ length: 50 }, (_, index) => ({ mesh: 0, translation: [index * 2, 0, 0] }));
  const view = show(
    modelOf((glb) => ({ nodes, meshes: [{ primitives: [addQuad(glb)] }] })),
    { camera: {} },
  );
  expect(brightArea(await view.read()).width).toBeGreaterThan(115);
  await view.set({ camera: { azimuth: 20 }, exposure: 2 }).read();
  expect(draws.mock.calls.map(([, instances]) => instances)).toEqual([50]);
});

test('a model far from the origin is drawn whole, and a cloud as squares', async () => {
  const positions = QUAD.map((value) => value + 5_400_000.3);
  expectNear(
    await placeAt(show(createMesh({ positions, indices: [0, 1, 2, 0, 2, 3] })), 0),
    [0, 0, 2, 2],
    0.08,
  );
  const cloud = createMesh({
    positions,
    indices: [],
    colors: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1],
    material: { unlit: true },
  });
  const picture = await show(cloud, { pointSize: 6 }).read();
  expect([pixel(picture, 46, 81), pixel(picture, 82, 78), pixel(picture, 64, 80)[3]]).toEqual([
    RED,
    GREEN,
    0,
  ]);
});

test('a click gives the part, point and normal of the model as it is posed, and a drag gives none', async () => {
  const picks = [];
  const mesh = animated('translation', 'VEC3', [0, 0, 0, 4, 0, 1], 'LINEAR', () => ({
    nodes: [{ mesh: 0, name: 'Lid' }],
  }));
  await play(mesh, {
    animation: 'Move',
    time: 1,
    interactive: false,
    onPick: (pick) => picks.push(pick),
  }).ready();
  for (const [from, to] of [
    [[64, 64]],
    [
      [90, 64],
      [104, 56],
    ],
    [[104, 56]],
  ]) {
    await commands.mouse('down', from);
    await commands.mouse('up', to);
  }
  await expect.poll(() => picks.length).toBe(1);
  expect(picks[0]).toMatchObject({ part: 0, name: 'Lid' });
  expectNear([...picks[0].point, ...picks[0].normal], [2.5, 0.5, 0.5, 0, 0, 1], 0.07);
});

test('a hotspot stays on its point, and hides while its surface faces away', async () => {
  const children = (
    <Hotspot id="spot" position={[1, 0.5, 0]} normal={[0, 0, 1]} style={{ width: 10, height: 10 }} />
  );
  const view = await show(createMesh({ positions: QUAD, indices: [0, 1, 2] }), { children }).ready();
  const spot = view.root.querySelector('#spot');
  const state = () => [
    Math.round(spot.getBoundingClientRect().x + 5),
    Math.round(spot.getBoundingClientRect().y + 5),
    getComputedStyle(spot).visibility,
  ];
  await expect.poll(state).toEqual([80, 56, 'visible']);
  view.set({ camera: { ...CAMERA, azimuth: 180 } });
  await expect.poll(state).toEqual([48, 56, 'hidden']);
});
