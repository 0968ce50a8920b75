import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../scripts/serve.js';
import { createApp, openApp, sameAsOurs } from '../support/apps.js';
import { quadOf } from '../support/models.js';
import { writeNifti } from '../support/nifti.js';

let app;
beforeAll(async () => {
  app = createApp('sizes', sameAsOurs('react', 'react-dom'));
  const values = Array.from({ length: 64 }, (_, index) => index);
  writeFileSync(join(app, 'public/cube.nii.gz'), gzipSync(writeNifti({ dims: [4, 4, 4], values })));
  writeFileSync(join(app, 'public/square.glb'), new Uint8Array(await quadOf({}).arrayBuffer()));
});

/** The minified chunks of one page, without React's. */
async function chunksOf(page) {
  const groups = [{ name: 'react', test: /node_modules[\\/](react|react-dom|scheduler)[\\/]/ }];
  const { output } = await build({
    root: app,
    configFile: false,
    logLevel: 'error',
    build: {
      modulePreload: { polyfill: false },
      rolldownOptions: { input: join(app, page), output: { codeSplitting: { groups } } },
    },
  });
  return output.filter(({ type, name }) => type === 'chunk' && name !== 'react');
}

function upFrontOf(chunks) {
  const upFront = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of upFront)
    chunks.filter(({ fileName }) => imports.includes(fileName)).forEach((chunk) => upFront.add(chunk));
  return [...upFront];
}

const kilobytesOf = (chunks) => chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000;

function expectWithin(title, chunks, kilobytes) {
  const size = kilobytesOf(chunks);
  console.log(`${title}: ${size.toFixed(1)} kB of ${kilobytes}`);
  expect.soft(size, title).toBeLessThanOrEqual(kilobytes);
}

const holds = (pattern) => (chunk) => chunk.moduleIds.some((id) => pattern.test(id));
const isTranslator = holds(/webgl\/translator\/translate|worker-source\/translate|bundled\/naga/);

/** The chunks that a visitor with WebGPU can come to: all but those behind the import of the WebGL 2 device. */
function withoutWebGl(chunks) {
  const reached = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports, dynamicImports } of reached) {
    const next = chunks.filter(({ fileName }) => [...imports, ...dynamicImports].includes(fileName));
    for (const chunk of next) if (!holds(/webgl\/adapter/)(chunk)) reached.add(chunk);
  }
  return [...reached];
}

test('ShaderView is small, and brings no other feature', async () => {
  const chunks = withoutWebGl(await chunksOf('shader.html'));
  expectWithin('ShaderView up front', upFrontOf(chunks), 12);
  // The aim is 60 kB, which docs/performance.md reports as missed. This keeps the gap from growing.
  expectWithin('ShaderView with its lazy chunks', chunks, 78);
  const modules = chunks.flatMap(({ moduleIds }) =>
    moduleIds.flatMap((id) => id.split('gpu-views/dist/')[1] ?? []),
  );
  expect(modules).toContain('components/ShaderView.js');
  expect(
    modules.filter((name) => /volume|mesh|kernel|histogram|dicom|effects|glsl|shadertoy/i.test(name)),
  ).toEqual([]);
});

test('one effect adds little to that, and brings no other', async () => {
  const [without, chunks] = [await chunksOf('shader.html'), await chunksOf('effect.html')];
  const upFront = kilobytesOf(upFrontOf(chunks)) - kilobytesOf(upFrontOf(without));
  console.log(
    `One effect adds ${upFront.toFixed(1)} kB up front, and ${(kilobytesOf(chunks) - kilobytesOf(without)).toFixed(1)} kB in all`,
  );
  expect(upFront).toBeLessThanOrEqual(6);
  const effects = chunks.flatMap(({ moduleIds }) =>
    moduleIds.flatMap((id) => /effects\/(?:generators|sources|distortions|looks)\/(\w+)/.exec(id)?.[1] ?? []),
  );
  expect(effects).toEqual(['MeshGradient']);
});

/** The chunks that a page has fetched once its views are ready. */
async function fetchedBy(page, { hasWebGpu = true } = {}) {
  const chunks = await chunksOf(page);
  const { url, close } = await serveFolder(join(app, 'dist'));
  onTestFinished(close);
  const requested = [];
  const { ready } = await openApp(app, url + page, {
    async prepare(page) {
      page.on('request', (request) => requested.push(request.url()));
      if (!hasWebGpu) await page.addInitScript(() => delete Navigator.prototype.gpu);
    },
  });
  await ready();
  const fetched = chunks.filter(({ fileName }) => requested.includes(url + fileName));
  expect(fetched.some(({ isEntry }) => isEntry)).toBe(true);
  return fetched;
}

// The aim is 30 kB, which docs/performance.md reports as missed. This keeps the gap from growing.
test('what ShaderView fetches for its first picture does not grow', async () => {
  expectWithin('ShaderView showing a shader', await fetchedBy('shader.html'), 45);
});

// The aim is 60 kB, which docs/performance.md reports as missed. This keeps the gap from growing.
test('what MeshView fetches to show an uncompressed GLB does not grow', async () => {
  expectWithin('MeshView showing a GLB', await fetchedBy('mesh.html'), 79);
});

test('VolumeViewport fetches little to show a NIfTI file', async () => {
  const fetched = await fetchedBy('volume.html');
  expect(
    fetched
      .flatMap(({ moduleIds }) => moduleIds)
      .filter((id) => /zarr(?!\/detect)|paging|streaming/.test(id)),
  ).toEqual([]);
  expectWithin('VolumeViewport showing a NIfTI file', fetched, 100);
});

test.each(['shader.html', 'volume.html'])(
  'without WebGPU, %s fetches little but the translator in addition',
  async (page) => {
    const [usual, fetched] = [await fetchedBy(page), await fetchedBy(page, { hasWebGpu: false })];
    expect(usual.filter(holds(/\/webgl\//))).toEqual([]);
    const added = fetched.filter(({ fileName }) => !usual.some((chunk) => chunk.fileName === fileName));
    expectWithin(
      `WebGL 2 in ${page}`,
      added.filter((chunk) => !isTranslator(chunk)),
      25,
    );
    expect(added.filter(isTranslator)).toHaveLength(1);
    expectWithin('Its translator', added.filter(isTranslator), 800);
  },
);
