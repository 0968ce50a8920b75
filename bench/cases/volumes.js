import { countCalls } from '../counts/calls.js';
import { countReads } from '../counts/reads.js';
import { compare, eachOf, millisecondsOf, speedUp, takeTurns } from '../measure.js';
import { psnrOf, sideBySide } from '../pictures.js';
import { openNiivue } from '../volumes/niivue.js';
import { openNiivueWebGpu } from '../volumes/niivueWebGpu.js';
import { openOurs } from '../volumes/ours.jsx';
import { drawReference } from '../volumes/reference.jsx';
import { azimuthOf, bone, HAS_WEBGL, SIDE, subjectOf, TISSUE } from '../volumes/scenes.js';
import { openVtk } from '../volumes/vtk.js';

const ROUNDS = 7;
const ON_WEBGPU = { 'gpu-views': openOurs, 'NiiVue 1.0': openNiivueWebGpu };
const ON_WEBGL = { 'NiiVue 0.69': openNiivue, 'vtk.js': openVtk };

/** Ours, and those of the named peers that this browser can run. */
function openersOf(peers) {
  const able = { ...ON_WEBGPU, ...(HAS_WEBGL && ON_WEBGL) };
  return Object.fromEntries(
    ['gpu-views', ...peers].filter((name) => able[name]).map((name) => [name, able[name]]),
  );
}

async function using(open, subject, work) {
  const viewer = await open(subject);
  try {
    return await work(viewer);
  } finally {
    viewer.close();
  }
}

/** Frames from new angles, each with the scene of its round. */
export async function timeFrames({ openers, subject, sceneOf }) {
  const viewers = await eachOf(openers, (open) => open(subject));
  const pictures = {};
  const contenders = await eachOf(
    viewers,
    (viewer, name) => (round) =>
      millisecondsOf(async () => {
        const picture = await viewer.draw(sceneOf(round), azimuthOf(round));
        pictures[name] ??= picture;
      }),
  );
  const readings = await takeTurns(contenders, ROUNDS);
  await eachOf(viewers, (viewer) => viewer.close());
  return { readings, pictures };
}

async function timeOpening({ openers, subject, sceneOf }) {
  const contenders = await eachOf(openers, (open) => async (round) => {
    const started = performance.now();
    return using(
      open,
      subject,
      async ({ draw }) => (await draw(sceneOf(round), azimuthOf(round)), performance.now() - started),
    );
  });
  return { readings: await takeTurns(contenders, ROUNDS) };
}

function countFrame({ openers, subject, sceneOf }) {
  return eachOf(openers, async (open) => {
    const calls = await using(open, subject, async ({ draw }) => {
      await draw(sceneOf(0), azimuthOf(0));
      return countCalls(() => draw(sceneOf(1), azimuthOf(1)));
    });
    const counts = { passes: calls.passes, 'MB uploaded': calls['MB uploaded'] };
    // Its shaders are not ones that can be rewritten to count.
    if (open === openNiivueWebGpu) return counts;
    const reads = await countReads(() => using(open, subject, ({ draw }) => draw(sceneOf(0), azimuthOf(0))));
    return { 'texture reads a pixel': reads, ...counts };
  });
}

function countOpening({ openers, subject, sceneOf }) {
  return eachOf(openers, async (open) => {
    let viewer;
    const counts = await countCalls(async () =>
      (viewer = await open(subject)).draw(sceneOf(0), azimuthOf(0)),
    );
    viewer.close();
    return counts;
  });
}

/** `leastPsnr` is in decibels. No gain in speed may take a picture below it. */
function rowsFor(ct, mr, browser) {
  const always = (scene) => () => scene;
  const unlit = always({ points: bone() });
  const everyPeer = ['NiiVue 1.0', 'NiiVue 0.69', 'vtk.js'];
  // NiiVue 0.69 takes about ten seconds to load or to recolour.
  const quickPeers = ['NiiVue 1.0', 'vtk.js'];
  return [
    {
      title: 'Lit bone',
      beside: 'NiiVue 1.0',
      atLeast: browser === 'firefox' ? 3.5 : 3,
      aim: 10,
      leastPsnr: 35.4,
      peers: ['NiiVue 1.0', 'NiiVue 0.69'],
      sceneOf: always({ points: bone(), lit: true }),
    },
    {
      title: 'Unlit bone',
      beside: 'NiiVue 1.0',
      atLeast: browser === 'firefox' ? 6 : 5,
      aim: 10,
      leastPsnr: 39,
      sceneOf: unlit,
    },
    {
      title: 'MIP',
      atLeast: 1.5,
      aim: 4,
      leastPsnr: 43.5,
      peers: ['vtk.js'],
      sceneOf: always({ mode: 'mip', window: { width: 2000, level: 0 } }),
    },
    {
      title: 'Translucent tissue',
      beside: 'NiiVue 1.0',
      atLeast: 3,
      aim: 10,
      leastPsnr: 59.9,
      subject: mr,
      sceneOf: always({ points: TISSUE }),
    },
    {
      title: 'File bytes to first picture',
      peers: quickPeers,
      atLeast: 2,
      aim: 5,
      sceneOf: unlit,
      time: timeOpening,
      count: countOpening,
    },
    {
      title: 'A transfer function edit to its picture',
      peers: quickPeers,
      atLeast: 2,
      aim: 5,
      sceneOf: (round) => ({ points: bone(200 + round * 10) }),
    },
  ].map(({ peers = everyPeer, ...row }) => ({
    openers: openersOf(peers),
    subject: ct,
    time: timeFrames,
    count: countFrame,
    ...row,
  }));
}

async function runRow(row) {
  const { title, beside, atLeast, aim, leastPsnr, subject, sceneOf } = row;
  const { readings, pictures } = await row.time(row);
  const result = speedUp(title, readings, { beside, atLeast, aim });
  if (leastPsnr === undefined) return result;
  const reference = await drawReference(subject, sceneOf(0), azimuthOf(0));
  const psnr = { decibels: psnrOf(pictures['gpu-views'], reference), atLeast: leastPsnr };
  return { ...result, psnr, picture: sideBySide({ reference, ...pictures }) };
}

async function growPicture({ subject, sceneOf, leastPsnr }) {
  const large = { ...subject, side: 3 * SIDE };
  const openers = { '1536²': () => openOurs(large), '512²': () => openOurs(subject) };
  const { readings, pictures } = await timeFrames({ openers, subject, sceneOf });
  const reference = await drawReference(large, sceneOf(0), azimuthOf(0));
  const psnr = { decibels: psnrOf(pictures['1536²'], reference), atLeast: leastPsnr };
  return compare('Lit bone at nine times the pixels', readings, { atMost: 4, aim: 2, psnr });
}

/** The light turns with the camera, so each frame rebuilds the shadows. */
async function addLight({ subject, sceneOf }) {
  const openWith = (props) => async () => {
    const viewer = await openOurs(subject);
    return { ...viewer, draw: (scene, azimuth) => viewer.draw({ ...scene, ...props }, azimuth) };
  };
  const openers = { both: openWith({ shadows: true, ambientOcclusion: true }), neither: openWith({}) };
  const { readings } = await timeFrames({ openers, subject, sceneOf });
  return compare('Lit bone with shadows and ambient occlusion', readings, { atMost: 1.5 });
}

export default async function ({ corpus, browser }) {
  const ct = await subjectOf(corpus, 'nifti-ct-256/ct-256.nii.gz');
  const mr = await subjectOf(corpus, 'mr-head-t1-zip/mr-head-t1.zip');
  // The bounds on PSNR belong to the corpus's files.
  const onPhantom = (row) => ({ ...row, title: `${row.title} (the phantom)`, leastPsnr: row.leastPsnr && 0 });
  const rows = rowsFor(ct, mr, browser).map((row) => (corpus ? row : onPhantom(row)));

  const results = [];
  for (const row of rows) results.push(await runRow(row));
  results.push(await growPicture(rows[0]), await addLight(rows[0]));
  for (const [index, row] of rows.entries()) results[index].counts = await row.count(row);
  return results;
}
