// Drives Debian's WebKitGTK, which is a real WebKit, over classic WebDriver on a display of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePorts } from './ports.js';

/** The packages, each with a file that shows it to be installed. */
const LIBRARIES = `/usr/lib/${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
const PACKAGES = {
  'webkit2gtk-driver': '/usr/bin/WebKitWebDriver',
  xvfb: '/usr/bin/xvfb-run',
  xauth: '/usr/bin/xauth',
  'libgl1-mesa-dri': `${LIBRARIES}/dri/swrast_dri.so`,
  libegl1: `${LIBRARIES}/libEGL.so.1`,
  libgles2: `${LIBRARIES}/libGLESv2.so.2`,
  'gstreamer1.0-plugins-good': `${LIBRARIES}/gstreamer-1.0/libgstvpx.so`,
  'gstreamer1.0-plugins-bad': `${LIBRARIES}/gstreamer-1.0/libgstvideoparsersbad.so`,
  'gstreamer1.0-libav': `${LIBRARIES}/gstreamer-1.0/libgstlibav.so`,
  'gstreamer1.0-gl': `${LIBRARIES}/gstreamer-1.0/libgstopengl.so`,
};

export function missingWebKitPackages() {
  return Object.keys(PACKAGES).filter((name) => !existsSync(PACKAGES[name]));
}

const START_TRIES = 300;

/** Opens a window whose page has this size. `send` takes a WebDriver command's path below the session. */
export async function launchWebKit({ width, height }) {
  const [port] = await freePorts(1);
  const screen = `-screen 0 ${width + 200}x${height + 300}x24`;
  const driver = spawn(
    'xvfb-run',
    ['-a', '-s', screen, 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
    },
  );
  const ended = once(driver, 'exit');
  // The display, the driver and the browser are one group of processes.
  const end = () => driver.exitCode === null && driver.signalCode === null && process.kill(-driver.pid);
  process.once('exit', end);

  async function request(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  for (let tries = 1; !(await request('/status').catch(() => undefined)); tries++) {
    if (tries === START_TRIES) throw new Error('WebKitWebDriver did not start.');
    await sleep(100);
  }
  const { sessionId } = await request('/session', { capabilities: {} });
  const send = (path, body, method) => request(`/session/${sessionId}${path}`, body, method);
  const evaluate = (work, ...args) =>
    send('/execute/sync', { script: `return (${work})(...arguments)`, args });

  await send('/timeouts', { script: 120_000 });
  const [frameWidth, frameHeight] = await evaluate(() => [
    outerWidth - innerWidth,
    outerHeight - innerHeight,
  ]);
  await send('/window/rect', { width: width + frameWidth, height: height + frameHeight });
  return {
    send,
    evaluate,
    goto: (url) => send('/url', { url }),
    screenshot: async () => Buffer.from(await send('/screenshot'), 'base64'),
    async close() {
      await send('', undefined, 'DELETE').catch(() => undefined);
      end();
      await ended;
    },
  };
}
