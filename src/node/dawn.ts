// Starts Dawn, which is Chromium's WebGPU, on a GPU or else on a software driver that is installed.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import type * as Dawn from 'webgpu';
import { GpuViewError } from '../model/errors';
import { importPeer } from './peers';

const SWIFTSHADER = 'vk_swiftshader_icd.json';
const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
];
/** The Vulkan loader reads the first of these that is set. */
const DRIVER_VARIABLES = ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES'];

/** Dawn crashes if an instance is collected before all that was made from it. */
const instances: GPU[] = [];
let working: GPU | undefined;

/** Gives what `navigator.gpu` is in a browser, and defines WebGPU's classes and constants. */
export async function startDawn(): Promise<GPU> {
  if (working) return working;
  const { create, globals } = await importPeer<typeof Dawn>('webgpu', 'startGpu');
  // Dawn has this method, and no video to give it.
  Reflect.deleteProperty((globals as typeof globalThis).GPUDevice.prototype, 'importExternalTexture');
  Object.assign(globalThis, globals);

  async function findsAdapter(): Promise<boolean> {
    const gpu = create([]);
    instances.push(gpu);
    const adapter =
      (await gpu.requestAdapter()) ?? (await gpu.requestAdapter({ featureLevel: 'compatibility' }));
    if (adapter) working = gpu;
    return adapter !== null;
  }

  const chosen = DRIVER_VARIABLES.find((name) => process.env[name]);
  const choices = chosen || process.platform !== 'linux' ? [undefined] : driverChoices();
  for (const driver of choices) if (await withDriver(driver, findsAdapter)) break;
  if (working) return working;
  throw new GpuViewError(
    'no-adapter',
    chosen
      ? `The driver that ${chosen} names gives no GPU. Mend the variable, or unset it.`
      : adviceForNoGpu(),
  );
}

/** In the order to try. `undefined` stands for the system's own drivers, which complain aloud where there is no GPU. */
function driverChoices(): (string | undefined)[] {
  const mayHaveGpu = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg', '/dev/mali0'].some((path) =>
    existsSync(path),
  );
  return mayHaveGpu ? [undefined, ...softwareDrivers()] : [...softwareDrivers(), undefined];
}

/** The manifests of SwiftShader, which comes with Chromium, and of lavapipe. */
function softwareDrivers(): string[] {
  const { CHROME_BIN, CONDA_PREFIX, PATH = '', PLAYWRIGHT_BROWSERS_PATH } = process.env;
  const downloads = [
    PLAYWRIGHT_BROWSERS_PATH ?? join(homedir(), '.cache/ms-playwright'),
    join(homedir(), '.cache/puppeteer/chrome'),
  ];
  const browsers = [
    ...(CHROME_BIN && existsSync(CHROME_BIN) ? [dirname(realpathSync(CHROME_BIN))] : []),
    ...BROWSER_FOLDERS,
    ...downloads.flatMap(entriesOf).flatMap(entriesOf),
  ];
  // The system's own lavapipe is among its drivers.
  const prefixes = [CONDA_PREFIX, ...PATH.split(delimiter).map(dirname)].filter(
    (prefix): prefix is string => Boolean(prefix) && prefix !== '/usr',
  );
  const lavapipes = prefixes
    .flatMap((prefix) => entriesOf(join(prefix, 'share/vulkan/icd.d')))
    .filter((path) => /lvp_icd.*\.json$/.test(path));
  return [...new Set([...browsers.map((folder) => join(folder, SWIFTSHADER)), ...lavapipes])].filter((path) =>
    existsSync(path),
  );
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Sets the variables only while Dawn reads them, so that the app's child processes get none. */
async function withDriver<T>(driver: string | undefined, work: () => Promise<T>): Promise<T> {
  const { env } = process;
  // Without the second, Mesa's layer prints errors on a machine with no desktop.
  const added = Object.entries({ VK_ICD_FILENAMES: driver, XDG_RUNTIME_DIR: tmpdir() }).filter(
    ([name, value]) => value && !env[name],
  );
  Object.assign(env, Object.fromEntries(added));
  try {
    return await work();
  } finally {
    for (const [name] of added) delete env[name];
  }
}

function adviceForNoGpu(): string {
  if (process.platform !== 'linux') return 'Dawn finds no GPU. Update the graphics driver.';
  return [
    'There is no GPU, and no software driver that works. Install one of these:',
    '  SwiftShader: apt-get install chromium libvulkan1',
    '  lavapipe 24 or later: apt-get install mesa-vulkan-drivers libvulkan1',
    'If the machine has an NVIDIA GPU, its driver needs: apt-get install libvulkan1 libegl1',
    'For a driver in another place, set VK_ICD_FILENAMES to its manifest.',
  ].join('\n');
}
