import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** Real WebGPU with no GPU, by the flags that `gpu-views/testing` exports. */
export const SOFTWARE_WEBGPU_FLAGS = [
  ...QUIET_FLAGS,
  ...JSON.parse(readFileSync(new URL('../src/testing/chromiumFlags.json', import.meta.url), 'utf8')),
];

/** WebGL 2 with no GPU, and no adapter of WebGPU. */
export const SOFTWARE_WEBGL_FLAGS = [
  ...QUIET_FLAGS,
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

/** A test pattern stands in for the camera, and nobody is asked for permission. */
export const FAKE_CAMERA_FLAGS = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/opt/google/chrome/chrome',
  '/usr/bin/chromium',
  '/snap/bin/chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google/Chrome/Application/chrome.exe')),
];

/** The path of a Chrome or Chromium, or `undefined`. */
export async function findChromium() {
  const { CHROME_BIN, PATH = '' } = process.env;
  if (CHROME_BIN) {
    if (existsSync(CHROME_BIN)) return CHROME_BIN;
    throw new Error(`CHROME_BIN is ${CHROME_BIN}, where there is no file.`);
  }
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const { chromium } = await import('playwright');
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

export async function launchChromium(args = SOFTWARE_WEBGPU_FLAGS) {
  const executablePath = await findChromium();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. Run `npm test`, or set CHROME_BIN.');
  const { chromium } = await import('playwright');
  return chromium.launch({ executablePath, args });
}
