import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import ts from 'typescript';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../scripts/serve.js';
import { createApp, exampleIn, openApp, run, sameAsOurs, temporaryFolder } from '../support/apps.js';
import { writeNifti } from '../support/nifti.js';

let app;
beforeAll(async () => {
  app = createApp('node', sameAsOurs('react', 'vite', 'webgpu', 'sharp'));
  const ramp = Uint8Array.from({ length: 40 * 20 * 3 }, (_, at) => (at % 3 === 0 ? 200 : at / 12));
  await sharp(ramp, { raw: { width: 40, height: 20, channels: 3 } })
    .withMetadata({ orientation: 6 })
    .toFile(join(app, 'public/photo.jpg'));
});

const write = (name, content) => writeFileSync(join(app, name), content);

async function pictureAt(name) {
  const { data, info } = await sharp(readFileSync(join(app, name)))
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = 4 * (Math.floor(info.height / 2) * info.width + Math.floor(info.width / 2));
  return {
    size: [info.width, info.height],
    middle: [...data.subarray(at, at + 4)],
    corner: [...data.subarray(0, 4)],
  };
}

test('Node draws what Chromium draws, and then exits', async () => {
  write(
    'draw.js',
    `import { startGpu } from 'gpu-views/node';
    import { drawAll } from './scenes.js';
    const gpu = await startGpu();
    console.log(JSON.stringify(await drawAll('public/')));
    await gpu.stop();`,
  );
  const inNode = JSON.parse(run('node draw.js', app));
  run('npx vite build', app);
  const { url, close } = await serveFolder(join(app, 'dist'));
  onTestFinished(close);
  const inChromium = await (await openApp(app, url)).page.evaluate(() => window.drawAll('/'));
  for (const [name, pixels] of Object.entries(inChromium)) {
    const largest = Math.max(...pixels.map((value, at) => Math.abs(value - inNode[name][at])));
    expect
      .soft([name, inNode[name].length, new Set(pixels).size > 1, largest])
      .toEqual([name, pixels.length, true, expect.toBeOneOf([0, 1])]);
  }
});

test("the manual's script makes posters", async () => {
  const options = { compilerOptions: { jsx: 'react-jsx', target: 'esnext', module: 'esnext' } };
  write('posters.js', ts.transpileModule(exampleIn('docs/node.md', 'posters.tsx'), options).outputText);
  run('node posters.js', app);
  expect((await pictureAt('public/hero.webp')).size).toEqual([1200, 630]);
});

describe('gpu-views render', () => {
  function command(words, env) {
    const { status, stdout, stderr } = spawnSync(join(app, 'node_modules/.bin/gpu-views'), words, {
      cwd: app,
      encoding: 'utf8',
      env: { ...process.env, ...env },
      timeout: 120_000,
    });
    return { status, stdout, stderr };
  }
  const render = (line) => command(['render', ...line.split(' ')]);

  beforeAll(() => {
    write(
      'clock.wgsl',
      '@fragment fn main() -> @location(0) vec4f { return vec4f(view.time / 10, 0, 0, 1); }',
    );
    write('blue.glsl', '\ufeffvoid mainImage(out vec4 color, vec2 at) {\r\n color = vec4(0, 0, 1, 1); }');
    write('broken.wgsl', '\n@fragment fn main() -> @location(0) vec4f { return nothing; }');
    write('notes.txt', 'Nothing to draw.');
    write('cube.nii', writeNifti({ dims: [8, 8, 8], values: new Array(512).fill(1000) }));
  });

  test('draws every kind of file in one run, and goes on past the bad ones', async () => {
    const { status, stdout, stderr } = render(
      'clock.wgsl broken.wgsl blue.glsl missing.glb public/model.glb notes.txt public/cube.ome.zarr cube.nii public/photo.jpg -o all/new -s 32x16 --time 2',
    );
    expect([status, readdirSync(join(app, 'all/new')).sort()]).toEqual([
      1,
      ['blue.png', 'clock.png', 'cube-2.png', 'cube.png', 'model.png', 'photo.png'],
    ]);
    expect(stdout.match(/^\[\d\/9\] /gm).length).toBe(6);
    for (const words of [
      /broken\.wgsl: .*nothing/s,
      'missing.glb does not exist',
      'notes.txt: It is no scan',
      '3 of 9 files failed',
    ])
      expect(stderr).toMatch(words);
    const [clock, blue, model, photo] = await Promise.all(
      ['clock', 'blue', 'model', 'photo'].map((name) => pictureAt(`all/new/${name}.png`)),
    );
    expect([clock.size, clock.middle, blue.middle, model.corner[3], photo.size]).toEqual([
      [32, 16],
      [51, 0, 0, 255],
      [0, 0, 255, 255],
      0,
      [8, 16],
    ]);
  });

  test('draws a scan with a preset, from an angle, on a background, and says nothing when quiet', async () => {
    const { status, stdout } = render(
      'cube.nii --out bone.jpg --size 48 --preset ctBone --azimuth -30 --background blue -q',
    );
    const { size, middle, corner } = await pictureAt('bone.jpg');
    expect([status, stdout, size, corner[2] > 240 && corner[0] < 15, middle[0] > middle[2]]).toEqual([
      0,
      '',
      [48, 48],
      true,
      true,
    ]);
  });

  test('applies a saved graph', async () => {
    write(
      'swap.js',
      `import { colorMatrix, saveGraph } from 'gpu-views/kernels';
      const photo = new Blob();
      console.log(saveGraph(colorMatrix(photo, { matrix: [0, 0, 1, 0, 1, 0, 1, 0, 0] }), { sources: { photo } }));`,
    );
    run('node swap.js > swap.json', app);
    expect(render('public/orange.svg --graph swap.json -o graded.png').status).toBe(0);
    expect((await pictureAt('graded.png')).middle).toEqual([0, 128, 255, 255]);
    expect(render('public/orange.svg --graph notes.txt')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--graph'),
    });
  });

  test('never overwrites an input, by any name, nor a texture that one reads', async () => {
    mkdirSync(join(app, 'safe'));
    const original = await sharp({ create: { width: 4, height: 4, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    write('safe/a.png', original);
    linkSync(join(app, 'safe/a.png'), join(app, 'safe/linked.png'));
    write('safe/a.obj', 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n');
    write('safe/a.mtl', 'newmtl m\nmap_Kd a.png\n');
    for (const line of [
      'safe/a.png -o safe',
      'safe/a.png -o safe/linked.png',
      'safe/a.obj -o safe -s 8',
      'safe/linked.png -o safe/../safe/a.png',
    ])
      expect(render(line)).toMatchObject({ status: 1, stderr: expect.stringContaining('is an input') });
    expect([readFileSync(join(app, 'safe/a.png')), readdirSync(join(app, 'safe')).length]).toEqual([
      original,
      4,
    ]);

    expect([render('clock.wgsl -s 4').status, existsSync(join(app, 'clock.png'))]).toEqual([0, true]);
    expect(render('clock.wgsl -s 4')).toMatchObject({ status: 1, stderr: expect.stringContaining('exists') });
    expect(render('clock.wgsl -s 4 -o clock.png').status).toBe(0);
  });

  test('has help, and exits with 2 for a mistake in the command', () => {
    expect(command(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--preset') });
    const mistakes = {
      '': 'command',
      'draw a': 'draw',
      render: 'file',
      'render a --size big': '--size',
      'render a --colour red': '--colour',
      'render a b -o c.png': 'folder',
      'render a -o c.gif': '.webp',
      'render a --preset bone': 'ctBone',
      'render a --background nocolour': 'nocolour',
    };
    for (const [line, words] of Object.entries(mistakes))
      expect(command(line.split(' ').filter(Boolean))).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(words),
      });
  });

  test('says so when the chosen driver gives no GPU', () => {
    expect(command(['render', 'clock.wgsl'], { VK_ICD_FILENAMES: join(app, 'none.json') })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('VK_ICD_FILENAMES names gives no GPU'),
    });
  });
});

test('the packed check is under 55 MB, and finds every picture right with nothing but itself', () => {
  const folder = temporaryFolder('check');
  const archive = join(folder, 'check.tar.gz');
  run(`npm run check:gpu -- --pack "${archive}"`);
  expect(statSync(archive).size).toBeLessThan(55e6);
  run('tar -xzf check.tar.gz && gpu-views-check/run', folder);
  expect(readFileSync(join(folder, 'gpu-report.txt'), 'utf8')).toMatch(
    /^GPU: \w.*^34 of 39 pictures are right, 5 skipped\.$.*^Lit skull, 256²: [\d.]+ ms$/ms,
  );
});
