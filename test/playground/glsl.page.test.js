import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dropFiles, useBuiltPages } from '../support/pages.js';
import { downloadOf, fillEditor, linkTo, middleOf, stageOf, svg } from '../support/playground.js';

const open = useBuiltPages('playground');
const image = (body, head = '') => `${head}\nvoid mainImage(out vec4 color, in vec2 at) {\n${body}\n}`;
const openGlsl = (source) => open({ hash: linkTo(source, { language: 'glsl' }) });
const editorOf = (page) => page.getByLabel('GLSL source');
const topAndBottomOf = (page) =>
  expect.poll(async () => {
    const { at, width, height } = await stageOf(page);
    return [at(width / 2, 4), at(width / 2, height - 5)].map((pixel) => pixel.slice(0, 3));
  });

test('pasted GLSL runs with y up, and only then is the converter fetched', async () => {
  const page = await open({ hash: linkTo('@fragment fn main() -> @location(0) vec4f { return vec4f(1); }') });
  await middleOf(page).toEqual([255, 255, 255, 255]);
  const hasConverter = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('translator')),
    );
  expect(await hasConverter()).toBe(false);
  await fillEditor(
    page.getByLabel('WGSL source'),
    image('color = vec4(step(0.5, at.y / iResolution.y), 0, 0, 0);'),
  );
  await topAndBottomOf(page).toEqual([
    [255, 0, 0],
    [0, 0, 0],
  ]);
  expect(await hasConverter()).toBe(true);

  await fillEditor(
    editorOf(page),
    image(
      'color = look(iChannel2, at / iResolution.xy);',
      'vec4 look(sampler2D picture, vec2 uv) { return texture(picture, uv * 0.5 + 0.25); }',
    ),
  );
  await page.getByRole('group', { name: 'iChannel2' }).waitFor();
  await dropFiles(page, { 'flag.svg': svg('#0f0', '#00f') }, 'image/svg+xml');
  await topAndBottomOf(page).toEqual([
    [0, 255, 0],
    [0, 0, 255],
  ]);
});

test('the clock, the date and common idioms all work', async () => {
  const page = await openGlsl(
    image(
      `color = vec4(iTime / 25., iDate.x == ${new Date().getFullYear()}. && iDate.w >= 0., iFrame >= 0 && iTimeDelta >= 0., 1);`,
    ),
  );
  await page.getByLabel('Time').fill('5');
  await middleOf(page).toEqual([51, 255, 255, 255]);
  const head =
    'precision highp float;\n#define TURN(a) mat2(cos(a + vec4(0, 33, 11, 0)))\nvoid twice(inout float x) { x *= 2.; }';
  await fillEditor(
    editorOf(page),
    image(
      'vec3 p = vec3(.2, 0, .4);\np.xy *= TURN(0.);\np.xy = mat2(vec4(0, 1, 1, 0)) * p.xy;\ntwice(p.z);\ncolor = vec4(abs(p.x) < .01, p.y > .19, p.z, 1);',
      head,
    ),
  );
  await middleOf(page).toEqual([255, 255, 204, 255]);
});

test('iMouse moves only while pressed, and its signs tell of the press', async () => {
  const page = await openGlsl(
    image(
      'color = vec4(step(.5, iMouse.xy / iResolution.xy), .2 * float(iMouse.z > 0.) + .4 * float(abs(iMouse.w) > iResolution.y / 2.), 1);',
    ),
  );
  await page.locator('.stage[data-status=ready]').waitFor();
  const { x, y, width, height } = await page.locator('.stage').boundingBox();
  const moveTo = (across, down) => page.mouse.move(x + width * across, y + height * down);
  await moveTo(0.8, 0.2);
  await middleOf(page).toEqual([0, 0, 0, 255]);
  await page.mouse.down();
  await middleOf(page).toEqual([255, 255, 153, 255]);
  await moveTo(0.8, 0.8);
  await middleOf(page).toEqual([255, 0, 153, 255]);
  await page.mouse.up();
  await moveTo(0.2, 0.2);
  await middleOf(page).toEqual([255, 0, 102, 255]);

  // With the pointer held still, w turns negative by itself.
  await fillEditor(editorOf(page), image('color = vec4(iMouse.z > 0., iMouse.w < 0., 0, 1);'));
  await moveTo(0.3, 0.3);
  await page.mouse.down();
  await middleOf(page).toEqual([255, 255, 0, 255]);
});

test('an error is at its GLSL line, and the last picture stays', async () => {
  const page = await openGlsl(image('color = vec4(1);'));
  await middleOf(page).toEqual([255, 255, 255, 255]);
  for (const [source, message] of [
    [image('float a = 1.;\ncolor = vec4(oops);'), /^Image, line 4, column 14: oops/],
    [image('color = vec4(1)\nfloat a;'), /^Image, line 4, /],
    ['void paint() {}', /no function mainImage/],
  ]) {
    await fillEditor(editorOf(page), source);
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(message);
  }
  await middleOf(page).toEqual([255, 255, 255, 255]);
});

test('JSON from the site opens in tabs, and its export needs no compiler and keeps the credit', async () => {
  const page = await openGlsl(image('color = vec4(1);'));
  await middleOf(page).toEqual([255, 255, 255, 255]);
  const renderpass = [
    {
      type: 'image',
      code: image('color = texture(iChannel1, vec2(.5)) + texture(iChannel2, vec2(0)).r;', '// License: CC0'),
      inputs: [
        { channel: 1, ctype: 'buffer', id: 258 },
        { channel: 2, ctype: 'keyboard' },
      ],
    },
    { type: 'buffer', code: image('color = TONE;'), outputs: [{ id: 258 }] },
    { type: 'common', code: '#define TONE vec4(.2, .6, 1, 0)' },
  ];
  await dropFiles(page, {
    'a.json': JSON.stringify({ Shader: { info: { username: 'someone' }, renderpass } }),
  });
  await middleOf(page).toEqual([51, 153, 255, 255]);
  expect(await page.getByRole('tab').allTextContents()).toEqual(['Common', 'Buffer B', 'Image']);

  const exported = String(
    await downloadOf(page, () => page.getByLabel('Export').selectOption('React component')),
  );
  for (const words of ['// by someone', '// License: CC0', '<ShaderView', 'reviveChannels'])
    expect(exported).toContain(words);
  expect(exported).not.toMatch(/ShadertoyView|convertShadertoy/);

  await page.getByRole('tab', { name: 'Common' }).click();
  await fillEditor(editorOf(page), '#define TONE vec4(1, 0, 0, 0)');
  await middleOf(page).toEqual([255, 0, 0, 255]);
  await fillEditor(editorOf(page), '// One\nfloat broken = ;');
  await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/^Common, line 2, column 16/);
});

test('a link and a draft of version 2 open whole', async () => {
  const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), 'utf8').trim();
  await middleOf(await open({ hash: stored('link-2.txt') })).toEqual([51, 153, 255, 255]);
  const before = `Object.assign(localStorage, ${stored('drafts-2.json')})`;
  await middleOf(await open({ before })).toEqual([51, 153, 255, 255]);
});
