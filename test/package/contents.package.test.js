import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../scripts/serve.js';
import { createApp, manifest, openApp, run, sameAsOurs } from '../support/apps.js';

let app;
beforeAll(() => {
  app = createApp('typed', {
    ...sameAsOurs('react', 'react-dom', '@types/react', '@types/react-dom', 'typescript', 'vite'),
    typescript5: 'npm:typescript@5',
  });
});

test('publint and Are the Types Wrong find nothing', () => {
  expect(run(`npx publint --strict "${inject('tarball')}"`)).toContain('All good');
  expect(run(`npx attw --profile esm-only "${inject('tarball')}"`)).toContain('gpu-views/testing');
});

test('every entry imports in bare Node, where a JPEG-LS file loads too', () => {
  const entries = Object.keys(manifest.exports).filter((path) => !path.endsWith('.json'));
  writeFileSync(
    join(app, 'bare.js'),
    entries.map((path) => `import 'gpu-views${path.slice(1)}';`).join('\n'),
  );
  expect(run('node bare.js && node decode.js', app).trim()).toBe('[ 51, 51 ]');
});

test('the peers for Node are not installed, and using one says how to get it', () => {
  expect(['webgpu', 'sharp'].filter((name) => existsSync(join(app, 'node_modules', name)))).toEqual([]);
  const script = `import { startGpu } from 'gpu-views/node';
    await startGpu().catch(({ code, message }) => console.log(code, message));`;
  writeFileSync(join(app, 'peer.js'), script);
  expect(run('node peer.js', app)).toMatch(/^missing-peer .*Run: npm install webgpu$/m);
});

test('GLSL converts in bare Node', () => {
  const script = `import { convertShadertoy } from 'gpu-views/shadertoy';
    console.log((await convertShadertoy('void mainImage(out vec4 color, vec2 at) {}')).shader);`;
  writeFileSync(join(app, 'convert.js'), script);
  expect(run('node convert.js', app)).toContain('@fragment');
});

test.each(['typescript', 'typescript5'])('an app type-checks under %s with no types entry', (compiler) => {
  expect(run(`node node_modules/${compiler}/bin/tsc`, app)).toBe('');
});

test('the licences of the bundled codecs ship', () => {
  const text = readFileSync(join(app, 'node_modules/gpu-views/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const words of [
    'dicom-parser',
    'jpeg-lossless',
    'CharLS',
    'OpenJPEG',
    'zarrita',
    'Blosc',
    'Draco',
    'meshoptimizer',
    'Basis Universal',
    'Independent JPEG Group',
    'Redistributions in binary form',
  ])
    expect(text).toContain(words);
});

test('an app that uses every entry gets the right results', async () => {
  run('npx vite build', app);
  const { url, close } = await serveFolder(join(app, 'dist'));
  onTestFinished(close);
  const { page, problems } = await openApp(app, url);
  const results = await (
    await page.waitForFunction(() => window.results, null, { timeout: 120_000 })
  ).jsonValue();
  expect([results.length > 0, problems]).toEqual([true, []]);
  for (const { title, found, expected } of results) expect.soft(found, title).toEqual(expected);
});
