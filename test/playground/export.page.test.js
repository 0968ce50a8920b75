import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { serveBuilt } from '../../scripts/serve.js';
import { pixelsOf, useBuiltPages } from '../support/pages.js';
import { downloadOf, fillEditor, linkTo, middleOf, painting } from '../support/playground.js';

const open = useBuiltPages('playground');
const SHADER = `// \`ticks\`, \${window.broken = true}, \\\${also}, \\u, </script> and a backslash \\
@group(0) @binding(0) var<uniform> level: f32;
@group(0) @binding(1) var under: texture_2d<f32>;
@group(0) @binding(2) var photo: texture_2d<f32>;
@fragment fn main() -> @location(0) vec4f {
  return vec4f(level, textureLoad(under, vec2(0), 0).g, view.time * 0, textureLoad(photo, vec2(0), 0).a + 1);
}`;
const passes = [
  {
    name: 'under',
    shader: '// `\n@fragment fn main() -> @location(0) vec4f { return vec4f(1); }',
    scale: 0.5,
  },
];
const hash = linkTo(SHADER, { title: '3 "odd" things', values: { level: 0.6 }, passes });
const exportAs = (page, kind) => downloadOf(page, () => page.getByLabel('Export').selectOption(kind));

test('the exported component compiles, holds the source exactly, and draws the same', async () => {
  const page = await open({ hash });
  await middleOf(page).toEqual([153, 255, 0, 255]);
  const component = String(await exportAs(page, 'React component'));
  expect(new Function(`return ${/const shader = (`.*?[^\\]`);/s.exec(component)[1]}`)()).toBe(SHADER);

  const files = {
    'Exported.tsx': component,
    'main.tsx': `import { createRoot } from 'react-dom/client';
      import { My3OddThingsShader } from './Exported';
      createRoot(document.querySelector('div')!).render(<My3OddThingsShader style={{ width: 40 }} />);`,
    'index.html': '<!doctype html><div></div><script type="module" src="main.tsx"></script>',
    'tsconfig.json': JSON.stringify({
      extends: '../../tsconfig.json',
      include: ['.', '../../src/**/*.d.ts'],
      exclude: [],
    }),
  };
  mkdirSync('.tmp/exported', { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`.tmp/exported/${name}`, text);
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.tmp/exported'], {
    stdio: 'inherit',
  });
  const server = await serveBuilt('.tmp/exported');
  onTestFinished(server.close);
  await page.goto(server.url);
  await expect
    .poll(async () => (await pixelsOf(page.locator('[data-status=ready]'))).middle)
    .toEqual([153, 255, 0, 255]);
});

test('the PNG shows the picture', async () => {
  const page = await open({ hash });
  await middleOf(page).toEqual([153, 255, 0, 255]);
  const png = sharp(await exportAs(page, 'PNG picture'));
  expect([...(await png.raw().toBuffer()).subarray(0, 3)]).toEqual([153, 255, 0]);
});

test('nothing is exported while the code has an error, and the latest code once it is mended', async () => {
  const page = await open({ hash });
  await middleOf(page).toEqual([153, 255, 0, 255]);
  await page.evaluate(() => {
    HTMLAnchorElement.prototype.click = new Proxy(HTMLElement.prototype.click, {
      apply(click, link) {
        window.hasSaved = true;
        click.call(link);
      },
    });
  });
  const editor = page.getByLabel(/SL source/);
  const glsl = (color) => `void mainImage(out vec4 color, in vec2 at) { color = ${color}; }`;
  for (const [code, kind] of [
    [painting('oops'), 'React component'],
    [painting('again'), 'PNG picture'],
    [glsl('oops'), 'React component'],
  ]) {
    await fillEditor(editor, code);
    await page.getByText('Nothing was exported').waitFor({ state: 'detached' });
    await page.getByLabel('Export').selectOption(kind);
    await page.getByText('Nothing was exported. The shader has an error').waitFor();
  }
  expect(await page.evaluate(() => window.hasSaved)).toBeUndefined();
  await fillEditor(editor, glsl('vec4(0.125)'));
  expect(String(await exportAs(page, 'React component'))).toContain('0.125');
});
