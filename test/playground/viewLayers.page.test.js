import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dropFiles, pixelsOf, useBuiltPages } from '../support/pages.js';
import { painting, refill } from '../support/playground.js';

const open = useBuiltPages('playground');
const stageOf = (page) => pixelsOf(page.locator('.effects .stage'));
const poll = (read) => expect.poll(read, { timeout: 30_000 });
const middleOf = (page) => poll(async () => (await stageOf(page)).middle.slice(0, 3));
const jsxOf = (page) => poll(() => page.getByLabel('JSX').textContent());

const RED = [255, 0, 0];
const BACKDROP = { effect: 'Solid', props: { color: '#ff0000' } };
const SQUARE = 'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n';
const BLOCK = `NRRD0004\ntype: short\ndimension: 3\nsizes: 4 4 4\nencoding: ascii\n\n${'900 1000 '.repeat(32)}`;

function stackOf(...layers) {
  const link = { format: 'gpu-views/effects', version: 1, layers };
  return `#/effects?link=${gzipSync(JSON.stringify(link)).toString('base64url')}`;
}

function keepClipboard() {
  navigator.clipboard.writeText = async (text) => (window.copied = text);
}

function shareChanged(before, after) {
  return before.data.filter((byte, at) => Math.abs(byte - after.data[at]) > 40).length / before.data.length;
}

test.each([
  ['Model', 'MeshView', "import { MeshView, createTeapot } from 'gpu-views/mesh';"],
  ['Volume', 'VolumeViewport', "import { VolumeViewport, createHeadPhantom } from 'gpu-views/volume';"],
])(
  'a %s is fetched when it is added, lets the backdrop show, and turns with a drag',
  async (label, view, imports) => {
    const page = await open({
      hash: stackOf(BACKDROP, { effect: 'Vignette', props: { opacity: 0 } }),
      reducedMotion: 'reduce',
    });
    const fetched = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .join(),
      );
    await middleOf(page).toEqual(RED);
    expect(await fetched()).not.toMatch(/mesh|model|volume/i);

    await page.getByLabel('Add a layer').selectOption(view);
    await page.getByRole('button', { name: `Move ${label} up` }).click();
    await jsxOf(page).toContain(imports);
    await middleOf(page).not.toEqual(RED);
    expect(await fetched()).toContain(`${label}Layer`);
    expect((await stageOf(page)).at(8, 8)).toEqual([...RED, 255]);

    const before = await stageOf(page);
    await page.mouse.move(200, 250);
    await page.mouse.down();
    await page.mouse.move(320, 250, { steps: 2 });
    await page.mouse.up();
    await poll(async () => shareChanged(before, await stageOf(page))).toBeGreaterThan(0.01);
  },
);

test('a shader is edited, blended and shared, and keeps its picture through a mistake', async () => {
  const page = await open({ hash: stackOf(BACKDROP), before: keepClipboard });
  await page.getByLabel('Add a layer').selectOption('ShaderView');
  const card = page.getByRole('group', { name: 'Shader' });
  await refill(card.getByLabel('WGSL'), painting('vec4f(0, 0, 1, 1)', '// `${blue}`'));
  await middleOf(page).toEqual([0, 0, 255]);
  await card.getByText('Props').click();
  await card.getByLabel('blend').selectOption('screen');
  await middleOf(page).toEqual([255, 0, 255]);
  await jsxOf(page).toContain('const shader = `\n// \\`\\${blue}\\`\n');
  await jsxOf(page).toContain('<ShaderView shader={shader} blend="screen" />');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.waitForFunction(() => window.copied);

  await refill(card.getByLabel('WGSL'), painting('purple'));
  await page.getByRole('alert').getByText('purple').waitFor();
  await middleOf(page).toEqual([255, 0, 255]);

  const other = await open({ hash: new URL(await page.evaluate(() => window.copied)).hash });
  await middleOf(other).toEqual([255, 0, 255]);
});

test('a dropped model or volume is a layer that outlasts a reload, and a link can name no file', async () => {
  const model = {
    effect: 'MeshView',
    props: { mesh: '/tracker.glb', opacity: 0 },
    files: [{ id: 'a', name: 'a' }],
  };
  const page = await open({ hash: stackOf(BACKDROP, model) });
  await jsxOf(page).toContain('<MeshView mesh={mesh} opacity={0} />');
  await page.getByRole('button', { name: 'Remove Model' }).click();

  await dropFiles(page, { 'notes.glb': 'Dear diary' });
  await page.getByRole('alert').getByText('notes.glb').waitFor();
  await dropFiles(page, { 'square.obj': SQUARE });
  await jsxOf(page).toContain('<MeshView mesh="/square.obj" />');
  await middleOf(page).not.toEqual(RED);
  await page.getByRole('button', { name: 'Undo' }).click();
  await middleOf(page).toEqual(RED);

  await dropFiles(page, { 'block.nrrd': BLOCK });
  await jsxOf(page).toContain('<VolumeViewport volume="/block.nrrd" clearColor="transparent" />');
  await page.reload();
  await poll(async () => (await stageOf(page)).at(8, 8)).toEqual([...RED, 255]);
  await middleOf(page).not.toEqual(RED);
});
