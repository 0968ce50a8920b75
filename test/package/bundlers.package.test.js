import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import ts from 'typescript';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../scripts/serve.js';
import {
  createApp,
  exampleIn,
  expectViews,
  openApp,
  run,
  sameAsOurs,
  startServer,
  temporaryFolder,
} from '../support/apps.js';
import { pixelsOf } from '../support/pages.js';

async function serving(folder, options) {
  const { url, close } = await serveFolder(folder, options);
  onTestFinished(close);
  return url;
}

describe('Vite with React 19', () => {
  const dependencies = sameAsOurs('react', 'react-dom', 'vite', '@vitejs/plugin-react');
  let app;
  beforeAll(() => void (app = createApp('vite', dependencies)));

  async function expectBuildToDraw(folder, options) {
    run('npx vite build --base /under/a/path/', folder);
    await expectViews(
      await openApp(folder, await serving(join(folder, 'dist'), { base: '/under/a/path/' }), options),
    );
  }

  test('draws when built under a sub-path', () => expectBuildToDraw(app));

  test('draws in Firefox', () => expectBuildToDraw(app, { inFirefox: true }));

  test('draws when the package comes from a git URL, which installs the same files', async () => {
    const repository = temporaryFolder('repository');
    for (const name of [
      'src',
      'scripts',
      'LICENSE',
      'README.md',
      '.gitignore',
      ...readdirSync('.').filter((one) => one.endsWith('.json')),
    ])
      cpSync(name, join(repository, name), { recursive: true });
    run(
      'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
      repository,
    );
    const other = createApp('vite', { ...dependencies, 'gpu-views': `git+${pathToFileURL(repository)}` });
    const filesOf = (folder) =>
      readdirSync(folder, { recursive: true })
        .sort()
        .filter((name) => statSync(join(folder, name)).isFile())
        .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    const [fromGit, packed] = [other, app].map((folder) =>
      filesOf(join(folder, 'node_modules/gpu-views/dist')),
    );
    expect(fromGit).toEqual(packed);
    await expectBuildToDraw(other);
  });

  test('draws in development, and takes an edited shader or module with no reload and the same clock', async () => {
    const opened = await openApp(
      app,
      await startServer(app, 'node_modules/vite/bin/vite.js --host 127.0.0.1'),
    );
    await expectViews(opened);
    const { page } = opened;
    await page.evaluate(() => (window.isSamePage = true));
    const path = join(app, 'tint.wgsl');
    writeFileSync(path, readFileSync(path, 'utf8').replace('return tint', 'return tint.bgra'));
    await expect
      .poll(async () => (await pixelsOf(page.locator('#shader'))).middle)
      .toEqual([0, 136, 255, 255]);

    const timeNow = () => page.evaluate(() => window.clock.getTime());
    await expect.poll(timeNow).toBeGreaterThan(3);
    const [module, before] = [join(app, 'step.wgsl'), await timeNow()];
    writeFileSync(module, readFileSync(module, 'utf8').replace('1, 0, 0', '0, 1, 0'));
    await expect.poll(async () => (await pixelsOf(page.locator('#clock'))).middle).toEqual([0, 255, 0, 255]);
    expect(await timeNow()).toBeGreaterThan(before);
    expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  });
});

test("Next.js draws the views from a server component, and a thumbnail in the manual's route", async () => {
  const app = createApp('next', { ...sameAsOurs('react', 'react-dom', 'webgpu', 'sharp'), next: '16' });
  mkdirSync(join(app, 'pages/api'), { recursive: true });
  const options = { compilerOptions: { jsx: 'preserve', target: 'esnext', module: 'esnext' } };
  const route = ts.transpileModule(exampleIn('docs/node.md', 'pages/api/thumbnail.tsx'), options).outputText;
  writeFileSync(join(app, 'pages/api/thumbnail.jsx'), route);
  run('npx next build', app);
  const url = await startServer(app, 'node_modules/next/dist/bin/next start --hostname 127.0.0.1 --port 0');
  await expectViews(await openApp(app, url));
  expect(await (await fetch(url)).text()).toContain('data-status="loading"');

  const post = (body) => fetch(new URL('api/thumbnail', url), { method: 'POST', body });
  const picture = sharp(await (await post(readFileSync(join(app, 'public/model.glb')))).arrayBuffer());
  const { channels, isOpaque } = await picture.stats();
  expect([(await picture.metadata()).width, channels[1].max > 200, isOpaque]).toEqual([256, true, false]);
  expect((await post('no model')).status).toBe(400);
  expect(await (await fetch(url)).text()).toContain('data-status="loading"');
});

describe('esbuild with React 18', () => {
  let app;
  beforeAll(() => {
    app = createApp('esbuild', { react: '18', 'react-dom': '18', esbuild: '0.27' });
    run(
      'npx esbuild main.jsx --bundle --splitting --format=esm --jsx=automatic --loader:.wgsl=text --outdir=public',
      app,
    );
  });

  async function expectToDrawUnder(policy) {
    const headers = policy && { 'Content-Security-Policy': policy };
    const workers = [];
    const opened = await openApp(app, await serving(join(app, 'public'), { headers }), {
      prepare: (page) => page.on('worker', (one) => workers.push(one)),
    });
    await opened.ready();
    const refusals = opened.problems.splice(0);
    await expectViews(opened);
    return { workers, refusals };
  }

  test('draws', async () => expect((await expectToDrawUnder()).refusals).toEqual([]));

  const policy = /Content-Security-Policy: (.*)/.exec(readFileSync('docs/getting-started.md', 'utf8'))[1];
  test('draws under the strict policy that the docs give, and breaks none of it', async () => {
    expect(policy).toMatch(/^default-src 'none'/);
    const { workers, refusals } = await expectToDrawUnder(policy);
    expect([workers.length, refusals]).toEqual([6, []]);
  });

  test('draws where that policy bars workers too', async () => {
    const { refusals } = await expectToDrawUnder(policy.replace('worker-src blob:', "worker-src 'none'"));
    expect(refusals).toEqual(new Array(6).fill(expect.stringContaining('worker-src')));
  });
});
