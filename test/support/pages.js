import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import {
  FAKE_CAMERA_FLAGS,
  launchChromium,
  QUIET_FLAGS,
  SOFTWARE_WEBGL_FLAGS,
  SOFTWARE_WEBGPU_FLAGS,
} from '../../scripts/chromium.js';
import { FAKE_CAMERA_PREFS, launchFirefox, WEBGPU_PREFS } from '../../scripts/firefox.js';
import { serve, serveBuilt } from '../../scripts/serve.js';

export const isFirefox = inject('browser') === 'firefox';

/** The machines that a test may ask for, as Chromium's flags and as Firefox's preferences. */
const MACHINES = {
  plain: { flags: SOFTWARE_WEBGPU_FLAGS, prefs: WEBGPU_PREFS },
  'no GPU': {
    flags: [...QUIET_FLAGS, '--disable-gpu', '--disable-software-rasterizer'],
    prefs: { ...WEBGPU_PREFS, 'gfx.webgpu.ignore-blocklist': false },
  },
  'WebGL 2': { flags: SOFTWARE_WEBGL_FLAGS },
  camera: {
    flags: [...SOFTWARE_WEBGPU_FLAGS, ...FAKE_CAMERA_FLAGS],
    prefs: { ...WEBGPU_PREFS, ...FAKE_CAMERA_PREFS },
  },
  'refused camera': {
    flags: [...SOFTWARE_WEBGPU_FLAGS, FAKE_CAMERA_FLAGS[0], '--use-fake-ui-for-media-stream=deny'],
    prefs: {
      ...WEBGPU_PREFS,
      'media.navigator.streams.fake': true,
      'media.navigator.permission.force': true,
      'media.navigator.permission.disabled': false,
      'permissions.default.camera': 2,
    },
  },
};

function launch(machine, moreFlags) {
  const { flags, prefs } = MACHINES[machine];
  return isFirefox ? launchFirefox(prefs) : launchChromium([...flags, ...moreFlags]);
}

/** Serves a folder for a file's tests, and returns a function that opens it with empty storage. */
export const usePages = (folder, config) => useServer(() => serve(folder, config));
export const useBuiltPages = (folder) => useServer(() => serveBuilt(folder));

function useServer(start) {
  let server;
  const browsers = new Map();
  const contexts = [];
  const problems = [];
  beforeAll(async () => void (server = await start()));
  afterAll(() => Promise.all([server, ...browsers.values()].map((one) => one.close())));
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(problems.splice(0), 'uncaught and uncaptured errors').toEqual([]);
  });

  return async ({ machine = 'plain', flags = [], hash = '', host, before, ...options } = {}) => {
    const key = String([machine, flags]);
    if (!browsers.has(key)) browsers.set(key, await launch(machine, flags));
    const context = await browsers.get(key).newContext({ viewport: { width: 800, height: 480 }, ...options });
    contexts.push(context);
    context.setDefaultTimeout(30_000);
    context.on('weberror', (report) => {
      const { message } = report.error();
      // Firefox reports what a Content-Security-Policy or CORS blocked as if it had been thrown.
      if (!/violates the following directive|Same Origin Policy disallows/.test(message))
        problems.push(message);
    });
    const page = await context.newPage();
    for (const script of [throwUncapturedErrors, before ?? []].flat()) {
      const code = typeof script === 'function' ? `(${script})()` : script;
      // Firefox also runs it in the blank page that a tab starts with.
      await page.addInitScript(`if (location.protocol === 'http:') { ${code} }`);
    }
    await page.goto(server.url.replace('127.0.0.1', host ?? '127.0.0.1') + hash);
    return page;
  };
}

function throwUncapturedErrors() {
  if (!window.GPUAdapter) return;
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    device.addEventListener('uncapturederror', ({ error }) => reportError(new Error(error.message)));
    window.lastDevice = device;
    return device;
  };
  // With a frame on its way to the screen, Firefox fails to present it and reports an error of the destroyed
  // device, on a page of plain WebGPU too. By the specification a lost device reports nothing, so a scope takes it.
  window.destroyLastDevice = () => {
    window.lastDevice.pushErrorScope('validation');
    window.lastDevice.destroy();
  };
}

/** Chromium's GPU process is ended. Firefox has no such command, so there the device is destroyed, once it rests. */
export async function loseDevice(page) {
  if (isFirefox) {
    await page.waitForTimeout(1000);
    await page.evaluate(() => window.destroyLastDevice());
  } else {
    const session = await page.context().browser().newBrowserCDPSession();
    await session.send('Browser.crashGpuProcess');
  }
}

/** The RGBA bytes that the page shows of an element. */
export async function pixelsOf(locator) {
  const base64 = (await locator.screenshot()).toString('base64');
  const { width, height, text } = await locator.page().evaluate(async (png) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.fromBase64(png)]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    const { data, width, height } = context.getImageData(0, 0, bitmap.width, bitmap.height);
    return { width, height, text: new Uint8Array(data.buffer).toBase64() };
  }, base64);
  const data = new Uint8Array(Buffer.from(text, 'base64'));
  const at = (x, y) => [...data.subarray((Math.floor(y) * width + Math.floor(x)) * 4).subarray(0, 4)];
  return { width, height, data, at, middle: at(width / 2, height / 2) };
}

/** Drops text files, given by name, on the page that is showing. */
export async function dropFiles(page, files, type = '') {
  const dataTransfer = await page.evaluateHandle(
    ([entries, type]) => {
      const transfer = new DataTransfer();
      for (const [name, content] of entries)
        transfer.items.add(
          new File([Array.isArray(content) ? Uint8Array.from(content) : content], name, { type }),
        );
      return transfer;
    },
    [Object.entries(files), type],
  );
  await page.locator('main:visible').dispatchEvent('drop', { dataTransfer });
}
