// Times `gpu-views render` beside Playwright with three.js and NiiVue, each as a new process on SwiftShader.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, runnerImport } from 'vite';
import { CORPUS } from '../../scripts/corpus.js';
import { serveFolder } from '../../scripts/serve.js';
import { writeNifti } from '../../test/support/nifti.js';
import { eachOf, millisecondsOf, speedUp, summarize, takeTurns } from '../measure.js';

const SIDE = 512;
const FILES = resolve('.tmp/thumbnails');
const PICTURES = resolve('screenshots/bench/thumbnails');

async function writeFiles() {
  const { createHeadPhantom } = await import('../../dist/entries/volume.js');
  const { createTorusKnot } = await import('../../dist/entries/mesh.js');
  const { GlbWriter } = (await runnerImport(resolve('demo/glb.ts'), { configFile: false })).module;
  function scanOf(size) {
    const { data, dimensions, spacing } = createHeadPhantom({ size });
    const sform = [-1, -1, 1].map((toRas, row) => [
      ...spacing.map((step, axis) => (axis === row ? toRas * step : 0)),
      0,
    ]);
    return gzipSync(
      Buffer.concat([writeNifti({ dims: dimensions, pixdim: spacing, sform }), Buffer.from(data.buffer)]),
    );
  }

  const real = join(CORPUS, 'volumes/nifti-ct-256');
  if (existsSync(real)) copyFileSync(join(real, readdirSync(real)[0]), join(FILES, 'ct.nii.gz'));
  else writeFileSync(join(FILES, 'ct.nii.gz'), scanOf(256));
  const small = scanOf(96);
  for (let index = 0; index < 50; index++) {
    const glb = new GlbWriter();
    const pbrMetallicRoughness = {
      baseColorFactor: [index / 50, 0.4, 1 - index / 50, 1],
      metallicFactor: index % 2,
      roughnessFactor: 0.4,
    };
    const meshes = [{ primitives: [{ ...glb.addShape(createTorusKnot()), material: 0 }] }];
    const model = glb.finish({
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0 }],
      meshes,
      materials: [{ pbrMetallicRoughness }],
    });
    writeFileSync(join(FILES, `model-${index}.glb`), Buffer.from(await model.arrayBuffer()));
    writeFileSync(join(FILES, `scan-${index}.nii.gz`), small);
  }
}

/** In megabytes, of a process and all that it has started. Memory that they share counts once. Linux only. */
function memoryOf(id) {
  try {
    const own = Number(/Pss:\s*(\d+)/.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]) / 1000;
    const children = readdirSync(`/proc/${id}/task`).flatMap((task) =>
      readFileSync(`/proc/${id}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

async function finish(words, onRunning) {
  const child = spawn(process.execPath, words, { cwd: FILES, stdio: ['ignore', 'ignore', 'inherit'] });
  const timer = onRunning && setInterval(onRunning, 25, child.pid);
  const [status] = await once(child, 'exit');
  clearInterval(timer);
  if (status !== 0) throw new Error(`${words[0]} exited with ${status}.`);
}

async function peakOf(words) {
  let peak = 0;
  await finish(words, (id) => (peak = Math.max(peak, memoryOf(id))));
  return summarize([peak]);
}

export async function* timeThumbnails() {
  execSync('node scripts/build.js', { stdio: 'ignore' });
  await build({
    configFile: false,
    root: 'bench/thumbnails/page',
    logLevel: 'error',
    build: { outDir: FILES, emptyOutDir: true },
  });
  await writeFiles();
  mkdirSync(PICTURES, { recursive: true });
  const server = await serveFolder(FILES);
  const commandsFor = (files) => ({
    'gpu-views': [
      resolve('dist/node/command/main.js'),
      'render',
      ...files,
      '-o',
      PICTURES,
      '-s',
      `${SIDE}`,
      '--preset',
      'ctBone',
    ],
    Playwright: [resolve('bench/thumbnails/playwright.js'), server.url, PICTURES, `${SIDE}`, ...files],
  });
  const timesOf = async (files, rounds) =>
    takeTurns(await eachOf(commandsFor(files), (words) => () => millisecondsOf(() => finish(words))), rounds);
  const fifty = (name) => Array.from({ length: 50 }, (_, index) => name.replace('#', index));

  try {
    for (const [title, file] of Object.entries({ 'a GLB': 'model-0.glb', 'a CT': 'ct.nii.gz' })) {
      yield speedUp(`One thumbnail of ${title}, from a cold start`, await timesOf([file], 3), { atLeast: 3 });
      const readings = await eachOf(commandsFor([file]), peakOf);
      const ratio = readings['gpu-views'].median / readings.Playwright.median;
      yield { title: `Its peak memory, over the peer's`, readings, unit: 'MB', ratio, atMost: 0.5 };
    }
    yield speedUp('Fifty GLBs in one run', await timesOf(fifty('model-#.glb'), 1), { atLeast: 2 });
    yield speedUp('Fifty CTs of 96³ in one run', await timesOf(fifty('scan-#.nii.gz'), 1), { atLeast: 2 });
  } finally {
    await server.close();
  }
}
