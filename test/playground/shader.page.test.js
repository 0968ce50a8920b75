import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dropFiles, isFirefox, loseDevice, useBuiltPages } from '../support/pages.js';
import {
  downloadOf,
  fillEditor,
  linkTo,
  middleOf,
  openTab,
  painting,
  stageOf,
  svg,
} from '../support/playground.js';

const open = useBuiltPages('playground');
const PHOTO = '@group(0) @binding(1) var photo: texture_2d<f32>;';
const LEVEL = '@group(0) @binding(0) var<uniform> level: f32; // 0..10 = 2';
const BLACK = linkTo(painting('vec4f(0, 0, 0, 1)'));
const editorOf = (page) => page.getByLabel('WGSL source');

async function share(page) {
  await page.getByRole('button', { name: 'Share' }).click();
  return new URL(await page.getByLabel('Link').inputValue()).hash;
}

test('a person types a shader, breaks and mends it, moves a control, drops a photo, reloads and shares', async () => {
  const page = await open();
  const editor = editorOf(page);
  await fillEditor(editor, painting('vec4f(level / 10, 0, 1, 1)', LEVEL));
  await middleOf(page).toEqual([51, 0, 255, 255]);
  await page.getByLabel('level').fill('6');
  await middleOf(page).toEqual([153, 0, 255, 255]);

  await fillEditor(editor, painting('oops', LEVEL));
  await page.getByRole('alert').getByText('Line 3, column 8').waitFor();
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe('oops');
  await middleOf(page).toEqual([153, 0, 255, 255]);

  await fillEditor(
    editor,
    painting('vec4f(level / 10, textureLoad(photo, vec2(1), 0).gb, 1)', `${LEVEL}\n${PHOTO}`),
  );
  await page.getByRole('group', { name: 'photo' }).waitFor();
  await dropFiles(page, { 'teal.svg': svg('#008080') }, 'image/svg+xml');
  await middleOf(page).toEqual([153, 128, 128, 255]);
  expect(await page.getByRole('alert').count()).toBe(0);
  await page.reload();
  await middleOf(page).toEqual([153, 128, 128, 255]);

  await fillEditor(editor, painting('vec4f(level / 10, in.uv, 1) /* größer 😀 */', LEVEL));
  await page.getByRole('group', { name: 'photo' }).waitFor({ state: 'detached' });
  const other = await open({ hash: await share(page) });
  await other.locator('.stage[data-status=ready]').waitFor();
  expect(await editorOf(other).textContent()).toContain('größer 😀');
  const [sent, received] = [await stageOf(page), await stageOf(other)];
  expect([received.middle[0], Buffer.compare(sent.data, received.data)]).toEqual([153, 0]);
});

test('each kind of uniform gets its control, and names are completed', async () => {
  const head = `struct Light {
    tint: vec3f, // = 1, 0, 0
    on: u32, // toggle = 1
    shift: vec2f, // 0..1 = vec2f(0, 0.2)
  }
  @group(0) @binding(0) var<uniform> light: Light;`;
  const page = await open({
    hash: linkTo(painting('vec4f(light.tint * f32(light.on) + vec3f(0, light.shift), 1)', head)),
  });
  await middleOf(page).toEqual([255, 0, 51, 255]);
  expect(await page.getByLabel('light.tint').inputValue()).toBe('#ff0000');
  await page.getByLabel('light.tint').fill('#330000');
  await page.getByLabel('light.shift.x').fill('1');
  await middleOf(page).toEqual([51, 255, 51, 255]);
  await page.getByLabel('light.on').uncheck();
  await middleOf(page).toEqual([0, 255, 51, 255]);

  await editorOf(page).press('Control+End');
  for (const [typed, offered] of [
    [' smooths', 'smoothstep'],
    [' ligh', 'light'],
  ]) {
    await page.keyboard.type(typed);
    await page.locator('.cm-completionLabel').getByText(offered, { exact: true }).waitFor();
  }
});

test('the clock can be scrubbed and outlasts an edit, and the inspector reads a pixel', async () => {
  const page = await open({ hash: linkTo(painting('vec4f(view.time / 25, 0, 0, 1)')) });
  await page.getByLabel('Time').fill('5');
  await middleOf(page).toEqual([51, 0, 0, 255]);
  await fillEditor(editorOf(page), painting('vec4f(0, view.time / 25, 0, 1)'));
  await middleOf(page).toEqual([0, 51, 0, 255]);

  const widthOf = () => page.locator('.stage > canvas').evaluate(({ width }) => width);
  const full = await widthOf();
  await page.getByLabel('Resolution').selectOption('50%');
  await expect.poll(widthOf).toBeCloseTo(full / 2, -0.3);
  await page.getByRole('button', { name: 'Inspect' }).click();
  await page.locator('.inspector').hover();
  await expect.poll(() => page.getByLabel('The pixel under').textContent()).toMatch(/: 0 51 0 255$/);
  await page.locator('.inspector [data-status=ready]').waitFor();

  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(async () => Number(await page.getByLabel('Time').inputValue())).toBeGreaterThan(5.1);
});

test('a pass is a tab that the picture reads, and its error marks that tab', async () => {
  const page = await open({ hash: BLACK });
  await page.getByRole('button', { name: 'Add a pass' }).click();
  await page.getByRole('tab', { name: 'Picture' }).click();
  await fillEditor(
    editorOf(page),
    painting(
      'textureLoad(bufferA, vec2u(in.position.xy), 0)',
      '@group(0) @binding(0) var bufferA: texture_2d<f32>;',
    ),
  );
  await page.locator('.stage').hover();
  await middleOf(page).toEqual([255, 255, 255, 255]);
  await page.getByRole('tab', { name: 'bufferA' }).click();
  await fillEditor(editorOf(page), painting('oops'));
  expect(await page.locator('[role=tab].faulty').textContent()).toBe('bufferA');
});

test('a link leaves drafts alone, and uses neither camera nor network before a click', async () => {
  const before = () => {
    const { mediaDevices } = navigator;
    const ask = mediaDevices.getUserMedia.bind(mediaDevices);
    mediaDevices.getUserMedia = (wish) => ((window.wasFilmed = true), ask(wish));
  };
  const page = await open({ hash: BLACK, before, machine: 'camera' });
  await fillEditor(editorOf(page), painting('vec4f(1, 0, 0, 1)'));
  await middleOf(page).toEqual([255, 0, 0, 255]);

  let fetches = 0;
  await page.route(
    '**/blue.svg',
    (route) => (fetches++, route.fulfill({ contentType: 'image/svg+xml', body: svg('#00f') })),
  );
  const shader = painting(
    'vec4f(0, textureLoad(film, vec2(1), 0).a, textureLoad(photo, vec2(1), 0).b, 1)',
    `${PHOTO} @group(0) @binding(2) var film: texture_2d<f32>;`,
  );
  const pictures = { photo: { kind: 'url', url: 'blue.svg' }, film: { kind: 'camera' } };
  await page.evaluate((hash) => (location.hash = hash), linkTo(shader, { pictures }));
  await middleOf(page).toSatisfy(([red]) => red === 0);
  expect([fetches, await page.evaluate(() => window.wasFilmed)]).toEqual([0, undefined]);
  await page.getByRole('button', { name: 'Load blue.svg' }).click();
  await page.getByRole('group', { name: 'film' }).getByRole('button', { name: 'Camera' }).click();
  await middleOf(page).toEqual([0, 255, 255, 255]);

  const drafts = page.locator('optgroup[label="Your drafts"] option');
  expect(await drafts.count()).toBe(2);
  await page.getByLabel('Examples and drafts').selectOption(await drafts.last().getAttribute('value'));
  await middleOf(page).toEqual([255, 0, 0, 255]);
});

test('a link that cannot be opened gets a message, and the page goes on', async () => {
  const page = await open({ hash: BLACK.slice(0, -9) });
  await page.getByText('damaged, or was cut short').waitFor();
  await editorOf(page).waitFor();
  for (const [hash, message] of [
    [linkTo(' '.repeat(5e6)), 'too large'],
    [linkTo('', { version: 3 }), 'newer playground'],
    [linkTo(7), 'It is damaged.'],
  ]) {
    await page.evaluate((next) => (location.hash = next), hash);
    await page.getByRole('status').getByText(message).waitFor();
  }
});

test('a link and a draft of version 1 open whole', async () => {
  const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), 'utf8').trim();
  const linked = await open({ hash: stored('link-1.txt') });
  await middleOf(linked).toEqual([153, 255, 51, 255]);
  const before = `Object.assign(localStorage, ${stored('drafts-1.json')})`;
  await middleOf(await open({ before })).toEqual([153, 255, 51, 255]);
});

test('a shader that loses the device waits for a click, after a reload too', async () => {
  const page = await open({ hash: linkTo(painting('vec4f(1, 0, fract(view.time), 1)')) });
  await page.locator('.stage[data-status=ready]').waitFor();
  // Firefox would stop the tab's animation frames, which a click waits for, if a picture were on its way.
  if (isFirefox) await page.getByRole('button', { name: 'Pause' }).click();
  await loseDevice(page);
  await page.getByRole('button', { name: 'Run it' }).waitFor();
  await page.reload();
  await page.getByRole('button', { name: 'Run it' }).waitFor();
  expect(await page.locator('.frame canvas').count()).toBe(0);
  await page.getByRole('button', { name: 'Run it' }).click();
  await middleOf(page).toSatisfy(([red, green]) => red === 255 && green === 0);
});

test('without a GPU the page says how to get one, and the editor keeps a draft', async () => {
  const page = await open({ machine: 'no GPU' });
  await page.getByText('hardware acceleration').waitFor();
  await fillEditor(editorOf(page), '// kept');
  await page.reload();
  expect(await editorOf(page).textContent()).toBe('// kept');
  const exported = await downloadOf(page, () => page.getByLabel('Export').selectOption('React component'));
  expect(String(exported)).toContain('// kept');
  await page.getByText('no GPU has checked its code').waitFor();
});

test('each tab keeps its undo, a deleted pass comes back, and a renamed one is still read', async () => {
  const read = 'var first: texture_2d<f32>;';
  const passes = [
    { name: 'first', shader: painting('vec4f(1, 0, 1, 1)') },
    { name: 'second', shader: painting('vec4f(0)') },
  ];
  const page = await open({ hash: linkTo(painting('textureLoad(first, vec2(0), 0)', read), { passes }) });
  const editor = editorOf(page);
  const show = (name) => page.getByRole('tab', { name }).click();
  const text = () => expect.poll(() => editor.textContent());
  page.on('dialog', (dialog) => dialog.accept());
  for (const [tab, color] of [
    ['first', 'vec4f(0, 1, 0, 1)'],
    ['second', 'vec4f(2)'],
  ]) {
    await show(tab);
    await fillEditor(editor, painting(color));
  }
  await page.getByRole('link', { name: 'Check' }).click();
  await page.getByRole('link', { name: 'Shader' }).click();
  await show('first');
  await editor.press('Control+z');
  await text().toContain('vec4f(1, 0, 1, 1)');

  await page.getByRole('button', { name: 'Delete' }).click();
  await show('second');
  await editor.press('Control+z');
  await text().toContain('vec4f(0)');
  for (let step = 0; step < 2; step++) await page.getByRole('button', { name: 'Undo' }).click();
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('first');

  async function rename(name, lastKey) {
    await page.getByLabel('Name of the pass').press('Control+a');
    await page.keyboard.type(name);
    await page.keyboard.press(lastKey);
  }
  await rename('main', 'Enter');
  await page.getByText('already uses the name main').waitFor();
  await rename('trail', 'Tab');
  await show('Picture');
  await text().toContain('textureLoad(trail');
  await middleOf(page).toEqual([255, 0, 255, 255]);
  await editor.press('Control+z');
  await page.getByRole('tab', { name: 'first' }).waitFor();
  await middleOf(page).toEqual([255, 0, 255, 255]);
});

test('two tabs never write one draft, and a link and an import outlast a reload', async () => {
  const one = await open({ hash: BLACK });
  await editorOf(one).waitFor();
  await one.getByRole('link', { name: 'Shader' }).click();
  await one.reload();
  await middleOf(one).toEqual([0, 0, 0, 255]);
  await fillEditor(editorOf(one), '// one');
  await one.getByRole('button', { name: 'Share' }).click();
  await one.getByLabel('Link').waitFor();
  await fillEditor(editorOf(one), '// first');
  await one.getByLabel('Link').waitFor({ state: 'detached' });

  const other = await openTab(one);
  await expect.poll(() => editorOf(other).textContent()).toBe('// first');
  await fillEditor(editorOf(other), '// second');
  await other.getByText('goes on in a copy').waitFor();
  for (const [tab, text] of [
    [one, '// first'],
    [other, '// second'],
  ]) {
    await tab.bringToFront();
    await tab.reload();
    expect(await editorOf(tab).textContent()).toBe(text);
  }
  const labels = await other.locator('optgroup[label="Your drafts"] option').allTextContents();
  expect(labels).toEqual([expect.stringMatching(/^Sent \(2\) · /), expect.stringMatching(/^Sent · /)]);

  const json = (code) => JSON.stringify({ renderpass: [{ type: 'image', code }] });
  const source = other.getByLabel('GLSL source');
  await dropFiles(other, { 'a.json': json('// dropped') });
  await source.waitFor();
  await other.reload();
  expect(await source.textContent()).toBe('// dropped');
  await fillEditor(source, json('// pasted'));
  await expect.poll(() => source.textContent()).toBe('// pasted');
  await other.reload();
  expect(await source.textContent()).toBe('// pasted');
});

test('on a phone no tab is cut off', async () => {
  const passes = ['velocity', 'pressure', 'divergence'].map((name) => ({
    name,
    shader: painting('vec4f(0)'),
  }));
  const page = await open({
    hash: linkTo(painting('vec4f(0)'), { passes }),
    viewport: { width: 375, height: 667 },
  });
  await page.getByRole('tab', { name: 'velocity' }).click();
  const cutOff = await page.locator('nav > a, .tabs :is(button, input, select)').evaluateAll((elements) =>
    elements
      .filter((element) => {
        const [own, row] = [element, element.closest('nav, .tabs')].map((one) => one.getBoundingClientRect());
        return own.left < row.left - 1 || own.right > Math.min(row.right, innerWidth) + 1;
      })
      .map((element) => element.outerHTML),
  );
  expect(cutOff).toEqual([]);
});
