import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { pixelsOf, usePages } from '../support/pages.js';

/* global h, show, ShaderView, getGpuStatus, ref */

const open = usePages('test/support/page', { server: { allowedHosts: ['insecure.test'] } });

async function expectUnsupported(page, code, advice) {
  await page.evaluate(() => show(h(ShaderView)));
  expect(await page.locator('[data-status=unsupported]').textContent()).toContain(advice);
  expect(await page.evaluate(async () => (await getGpuStatus()).error.code)).toBe(code);
}

test('a browser with no adapter says to turn on acceleration', async () => {
  await expectUnsupported(await open({ machine: 'no GPU' }), 'no-adapter', 'hardware acceleration');
});

test('an insecure page with no WebGL 2 says to use https', async () => {
  const flags = [
    '--disable-webgl2',
    '--no-proxy-server',
    '--host-resolver-rules=MAP insecure.test 127.0.0.1',
  ];
  await expectUnsupported(
    await open({ machine: 'no GPU', flags, host: 'insecure.test' }),
    'insecure-context',
    'https',
  );
});

test('an insecure page draws on WebGL 2', async () => {
  const flags = ['--no-proxy-server', '--host-resolver-rules=MAP insecure.test 127.0.0.1'];
  const page = await open({ flags, host: 'insecure.test' });
  await page.evaluate(() => show(h(ShaderView)));
  await page.locator('[data-status=ready]').waitFor();
  expect(await page.evaluate(async () => (await getGpuStatus()).backend)).toBe('webgl2');
});

test('a browser with neither WebGPU nor WebGL 2 names some that have them', async () => {
  const page = await open({ machine: 'no GPU' });
  await page.evaluate(() => delete Navigator.prototype.gpu);
  await expectUnsupported(page, 'no-webgpu', 'Chrome');
});

const STRIPES = `@fragment fn main(in: VertexOutput) -> @location(0) vec4f { return vec4f(floor(in.position.xy) % 2, 0, 1); }`;

test.each([1, 2, 1.25])(
  'on a display with a pixel ratio of %s, each drawn pixel is one device pixel',
  async (ratio) => {
    const page = await open({
      flags: [`--force-device-scale-factor=${ratio}`],
      viewport: null,
    });
    // At 1.25 this box runs from 3.75 to 81.25 device pixels: 77 of them, where rounding its width gives 78.
    await page.evaluate(
      (shader) => show(h(ShaderView, { shader, style: { marginLeft: 3, width: 62, height: 20 } })),
      STRIPES,
    );
    await page.locator('[data-status=ready]').waitFor();
    const [left, right] = [3, 65].map((edge) => Math.round(edge * ratio));
    expect(await page.locator('canvas').evaluate(({ width, height }) => [width, height])).toEqual([
      right - left,
      20 * ratio,
    ]);
    expect(await page.evaluate(() => devicePixelRatio)).toBe(ratio);

    const shown = await pixelsOf(page.locator('#root'));
    for (let x = left; x < right; x++) expect(shown.at(x, 3)).toEqual([((x - left) % 2) * 255, 255, 0, 255]);
  },
);

test('a view follows a change of pixel ratio', async () => {
  const page = await open();
  await page.evaluate((shader) => show(h(ShaderView, { shader, style: { width: 40, height: 20 } })), STRIPES);
  await page.locator('[data-status=ready]').waitFor();
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 700,
    height: 400,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expect.poll(() => page.locator('canvas').evaluate(({ width }) => width)).toBe(80);
});

test('an image from a server without CORS is an error that names its URL, as a URL or as an element', async () => {
  const page = await open();
  const png = await page.screenshot();
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'image/png' }).end(png),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/photo.png`;

  for (const [asElement, code] of [
    [false, 'fetch-failed'],
    [true, 'cross-origin'],
  ]) {
    const error = await page.evaluate(
      ([src, asElement]) =>
        new Promise((resolve) => {
          const photo = asElement ? Object.assign(new Image(), { src }) : src;
          const shader = `@group(0) @binding(0) var photo: texture_2d<f32>;
            @fragment fn main() -> @location(0) vec4f { return textureLoad(photo, vec2u(), 0); }`;
          show(
            h(ShaderView, {
              ref,
              shader,
              input: { photo },
              onError: ({ code, message }) => resolve({ code, message }),
            }),
          );
        }),
      [url, asElement],
    );
    expect(error.code).toBe(code);
    expect(error.message).toContain(url);
    expect(error.message).toContain('CORS');
  }
});
