import { loadVolume, openVolume, VolumeViewport } from 'gpu-views/volume';
import { createRef } from 'react';
import { giantStore } from '../../demo/giant';
import { live } from '../../test/support/spies.js';
import { compare, eachOf, millisecondsOf, summarize, takeTurns } from '../measure.js';
import { createStage } from '../mount.js';
import { openOurs } from '../volumes/ours.jsx';
import { azimuthOf } from '../volumes/scenes.js';

const GIANT_SIDE = 16_384;
const CHUNK_SIDE = 64;
const SIDE = 512;
/** In millimetres. */
const SPACING = 0.002;
const BYTES_PER_TEXEL = { r32float: 4, rg16float: 4, rgba32float: 16, rgba8unorm: 4 };
const OF_THE_VOLUME = /^(brick atlas|brick ranges|page table|peaks|visible bricks)/;

/** The giant's first channel, and a list of what was fetched of it. */
function countedGiant(mayAnswer = () => true) {
  const store = giantStore({ chunkSide: CHUNK_SIDE, channelCount: 1 });
  const fetched = [];
  async function get(path, options) {
    if (!mayAnswer(path)) await new Promise(() => {});
    const bytes = await store.get(path, options);
    fetched.push({ path, bytes: bytes?.length ?? 0 });
    return bytes;
  }
  return { store: { get }, fetched };
}

/** A result with one reading, whose ratio is that reading over `whole`. */
function share(title, name, value, whole, more) {
  return { title, readings: { [name]: summarize([value]) }, ratio: value / whole, ...more };
}

function openView() {
  const [show, ref] = [createStage(), createRef()];
  const style = { position: 'fixed', left: -2 * SIDE, width: SIDE, height: SIDE };
  return {
    draw(props) {
      show(<VolumeViewport ref={ref} style={style} {...props} />);
      return ref.current.readPixels();
    },
    close: () => show(null),
  };
}

/** Finer levels never answer, so all that is counted is what the first picture waits for. */
async function bytesBeforeFirstPicture(mode) {
  const { store, fetched } = countedGiant((path) => !/^\/[0-7]\/c/.test(path));
  const show = createStage();
  const volume = await openVolume(store);
  await new Promise((onReady, onError) =>
    show(
      <VolumeViewport
        volume={volume}
        mode={mode}
        style={{ width: SIDE, height: SIDE }}
        onReady={onReady}
        onError={onError}
      />,
    ),
  );
  show(null);
  const megabytes = fetched.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
  return share(`MB that the first picture waits for, ${mode}`, 'fetched', megabytes, 1, {
    unit: 'MB',
    atMost: 2,
  });
}

/** The chunks that hold a voxel from which a pixel is interpolated, by a plain loop. */
function chunksCrossed({ centre, right, up }) {
  const crossed = new Set();
  for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
    const [across, upward] = [pixel % SIDE, Math.floor(pixel / SIDE)].map((at) => at + 0.5 - SIDE / 2);
    const point = centre.map((middle, axis) => middle + across * right[axis] + upward * up[axis]);
    for (const round of [Math.floor, Math.ceil])
      crossed.add(point.map((at) => Math.floor(round(at) / CHUNK_SIDE)).join());
  }
  return crossed.size;
}

async function chunksOfSlice(name, { pan, tilt }) {
  const { store, fetched } = countedGiant();
  const view = openView();
  const middle = (GIANT_SIDE - 1) / 2;
  const [sine, cosine] = [Math.sin(tilt), Math.cos(tilt)];
  const centre = [middle + pan, middle, tilt ? middle : 8191];
  await view.draw({
    volume: await openVolume(store),
    mode: 'slice',
    plane: tilt ? { normal: [0, sine, cosine] } : 'axial',
    position: centre.map((at) => at * SPACING),
    camera: { zoom: (GIANT_SIDE * (sine + cosine)) / SIDE, pan: [(-2 * pan) / GIANT_SIDE, 0] },
  });
  view.close();
  const finest = fetched.filter(({ path }) => path.startsWith('/0/c')).length;
  const crossed = chunksCrossed({ centre, right: [1, 0, 0], up: [0, cosine, -sine] });
  const readings = { fetched: summarize([finest]), crossed: summarize([crossed]) };
  return compare(`Finest chunks of a 512² slice, ${name}`, readings, { unit: 'chunks', atMost: 1.3 });
}

function gpuBytes() {
  const isOurs = ({ label }) => OF_THE_VOLUME.test(label);
  const ofTextures = [...live.textures]
    .filter(isOurs)
    .map((one) => one.width * one.height * one.depthOrArrayLayers * BYTES_PER_TEXEL[one.format]);
  return [...ofTextures, ...[...live.buffers].filter(isOurs).map(({ size }) => size)].reduce(
    (sum, bytes) => sum + bytes,
    0,
  );
}

/** A slice and a 3D view share one budget. Each move takes the slice somewhere new, and every tenth turns the other. */
async function memoryThroughMoves() {
  const memoryBudget = 64 * 2 ** 20;
  const volume = await openVolume(countedGiant().store, { memoryBudget });
  const [slice, solid] = [openView(), openView()];
  const [onGpu, onHeap] = [[], []];
  for (let move = 1; move <= 200; move++) {
    const pan = [0.5 * Math.sin(move * 1.7), 0.5 * Math.cos(move * 2.3)];
    const position = [0, 0, (2000 + 61 * move) * SPACING];
    await slice.draw({ volume, mode: 'slice', position, camera: { zoom: 4 ** (1 + (move % 4)), pan } });
    if (move % 10 === 1)
      await solid.draw({ volume, mode: 'mip', camera: { azimuth: move, zoom: 1 + (move % 7) * 4, pan } });
    onGpu.push(gpuBytes() / 1e6);
    if (move % 50 === 0) onHeap.push((await window.heapBytes()) / 1e6);
  }
  slice.close();
  solid.close();
  const heap = { 'after 200 moves': summarize([onHeap[3]]), 'after 50': summarize([onHeap[0]]) };
  return [
    {
      title: 'Most GPU bytes through 200 moves, over the budget',
      readings: { held: summarize(onGpu) },
      unit: 'MB',
      ratio: (Math.max(...onGpu) * 1e6) / memoryBudget,
      atMost: 1,
    },
    ...(Number.isNaN(onHeap[0]) ? [] : [compare('JavaScript heap', heap, { unit: 'MB', atMost: 1.05 })]),
  ];
}

/** The giant's level of 256³ voxels, with no finer one, is drawn from bricks and from one texture. */
async function settledFrames() {
  const streamed = await openVolume(withLevelsFrom(6));
  const loaded = await loadVolume(withLevelsFrom(6));
  const points = [
    { value: 9000, color: '#c8632a', opacity: 0 },
    { value: 24_000, color: '#fff3e4', opacity: 0.99 },
  ];
  const window = { width: 36_000, level: 18_000 };
  const scenes = {
    lit: { points, lit: true },
    unlit: { points },
    MIP: { mode: 'mip', window },
    slice: { mode: 'slice', window },
  };
  const viewers = await eachOf({ bricks: streamed, 'one texture': loaded }, (volume) => openOurs({ volume }));
  const results = [];
  for (const [name, scene] of Object.entries(scenes)) {
    const contenders = await eachOf(viewers, ({ draw }) => (round) => {
      const moved = name === 'slice' ? { ...scene, zoom: 1 + round / 100 } : scene;
      return millisecondsOf(() => draw(moved, azimuthOf(round)));
    });
    results.push(compare(`A settled frame, ${name}`, await takeTurns(contenders, 15), { atMost: 1.5 }));
  }
  for (const { close } of Object.values(viewers)) close();
  return results;
}

function withLevelsFrom(first) {
  const { store } = countedGiant();
  async function get(path, options) {
    const bytes = await store.get(path, options);
    if (path !== '/zarr.json') return bytes;
    const group = JSON.parse(new TextDecoder().decode(bytes));
    group.attributes.ome.multiscales[0].datasets.splice(0, first);
    return new TextEncoder().encode(JSON.stringify(group));
  }
  return { get };
}

export default async function () {
  return [
    ...(await memoryThroughMoves()),
    await bytesBeforeFirstPicture('slice'),
    await bytesBeforeFirstPicture('composite'),
    await chunksOfSlice('along the chunks', { pan: 0, tilt: 0 }),
    await chunksOfSlice('panned off them', { pan: 21.3, tilt: 0 }),
    await chunksOfSlice('tilted by 30°', { pan: 0, tilt: Math.PI / 6 }),
    ...(await settledFrames()),
  ];
}
