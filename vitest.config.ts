import { storybookTest } from '@storybook/addon-vitest/vitest-plugin';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import {
  FAKE_CAMERA_FLAGS,
  findChromium,
  SOFTWARE_WEBGL_FLAGS,
  SOFTWARE_WEBGPU_FLAGS,
} from './scripts/chromium.js';
import { serveCorpus } from './scripts/corpus.js';
import { FAKE_CAMERA_PREFS, FAKE_SPEAKER_PREFS, firefoxOptions, WEBGPU_PREFS } from './scripts/firefox.js';
import { commands } from './test/support/commands.js';
import { serveClips } from './test/support/ffmpeg.js';
import { webkit, webkitCommands } from './test/support/webkitProvider.js';
import viteConfig from './vite.config.ts';

const executablePath = await findChromium();

const FIREFOX_OPTIONS = {
  ...firefoxOptions({ ...WEBGPU_PREFS, ...FAKE_CAMERA_PREFS, ...FAKE_SPEAKER_PREFS }),
  // Lets a test change a preference, which is Firefox's only way to emulate reduced motion.
  args: ['--remote-allow-system-access'],
};

/** Where a project's tests draw. `test/support/adapters.js` says what each adapter offers. */
interface Platform {
  browser: 'chromium' | 'firefox' | 'webkit';
  adapter: 'full' | 'no-features' | 'compatibility' | 'webgl2';
}

const CHROMIUM: Platform = { browser: 'chromium', adapter: 'full' };
const NO_FEATURES: Platform = { browser: 'chromium', adapter: 'no-features' };
const COMPATIBILITY: Platform = { browser: 'chromium', adapter: 'compatibility' };
const FIREFOX: Platform = { browser: 'firefox', adapter: 'full' };
const WEBGL: Platform = { browser: 'chromium', adapter: 'webgl2' };
const WEBKIT: Platform = { browser: 'webkit', adapter: 'webgl2' };

function providerFor({ browser, adapter }: Platform) {
  if (browser === 'webkit') return webkit();
  const args = [
    ...(adapter === 'webgl2' ? SOFTWARE_WEBGL_FLAGS : SOFTWARE_WEBGPU_FLAGS),
    ...FAKE_CAMERA_FLAGS,
  ];
  return playwright({ launchOptions: browser === 'firefox' ? FIREFOX_OPTIONS : { executablePath, args } });
}

let order = 0;

// The software GPU takes every core, so projects and their files run one after another.
function project(name: string, test: object, config: object = {}) {
  const sequence = { groupOrder: ++order };
  return mergeConfig(viteConfig, {
    ...config,
    base: '/',
    test: { name, sequence, fileParallelism: false, testTimeout: 60_000, hookTimeout: 60_000, ...test },
  });
}

function inBrowser(name: string, platform: Platform, test: object, config: object = {}) {
  const browser = {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    provider: providerFor(platform),
    instances: [{ browser: platform.browser }],
    viewport: { width: 1000, height: 700 },
    commands: { ...commands, ...(platform.browser === 'webkit' && webkitCommands) },
  };
  const optimizeDeps = { include: ['@testing-library/react', 'fast-check', 'react-dom/server'] };
  const setupFiles = [
    ...(platform.adapter === 'webgl2' ? ['test/support/onWebGl.js'] : []),
    ...(platform.browser === 'webkit' ? ['test/support/onWebKit.js'] : []),
    'test/support/setup.js',
  ];
  return project(
    name,
    { browser, setupFiles, provide: platform, expect: { poll: { timeout: 15_000 } }, ...test },
    { optimizeDeps, ...config },
  );
}

function gpu(name: string, platform: Platform, include = ['test/**/*.gpu.test.{js,jsx}']) {
  return inBrowser(name, platform, { include });
}

function stories(name: string, platform: Platform) {
  return inBrowser(name, platform, {}, { plugins: [storybookTest({ configDir: '.storybook' })] });
}

function pages(name: string, platform: Platform, include = ['test/**/*.page.test.js']) {
  const expect = { poll: { timeout: 20_000 } };
  return project(name, { include, provide: platform, testTimeout: 120_000, expect });
}

function corpus(name: string, platform: Platform) {
  const include = ['test/**/*.corpus.test.{js,jsx}'];
  return inBrowser(name, platform, { include, testTimeout: 180_000 }, { plugins: [serveCorpus()] });
}

function video(name: string, platform: Platform) {
  const test = { include: ['test/**/*.video.test.{js,jsx}'], globalSetup: 'test/support/ffmpeg.js' };
  return inBrowser(name, platform, test, { plugins: [serveClips()] });
}

function corpusPages(name: string, platform: Platform) {
  const include = ['test/**/*.corpus-page.test.js'];
  const expect = { poll: { timeout: 120_000 } };
  return project(name, { include, provide: platform, testTimeout: 300_000, expect });
}

/** The tests of code that asks for a feature, or uses formats that depend on one. */
const FEATURE_TESTS = [
  'core/*',
  'volume/*',
  'kernels/{filters,graph}',
  'shader/{passes,textures}',
  'mesh/materials',
  'shadertoy/view',
].map((name) => `test/gpu/${name}.gpu.test.{js,jsx}`);

/** The tests of what only WebGPU can do. Single ones in other files are written with `webGpuTest`. */
const COMPUTE_TESTS = ['core/{compute,indirect}', 'kernels/tensor*', 'volume/cinematic'].map(
  (name) => `test/gpu/${name}.gpu.test.{js,jsx}`,
);

export default defineConfig({
  test: {
    projects: [
      project('node', { include: ['test/**/*.node.test.{js,jsx}'] }),
      // Only Chromium has WebGL 2 on a machine with no GPU.
      gpu('gpu', CHROMIUM, ['test/**/*.{gpu,webgl}.test.{js,jsx}']),
      gpu('gpu-no-features', NO_FEATURES, FEATURE_TESTS),
      stories('stories', CHROMIUM),
      pages('pages', CHROMIUM),

      gpu('compatibility-gpu', COMPATIBILITY),
      stories('compatibility-stories', COMPATIBILITY),

      inBrowser('webgl-gpu', WEBGL, {
        include: ['test/**/*.gpu.test.{js,jsx}'],
        exclude: COMPUTE_TESTS,
      }),
      stories('webgl-stories', WEBGL),
      gpu('webgl-beside-webgpu', CHROMIUM, ['test/**/*.backends.test.jsx']),
      corpus('webgl-corpus', WEBGL),

      inBrowser('webkit-gpu', WEBKIT, {
        include: ['test/**/*.gpu.test.{js,jsx}'],
        exclude: COMPUTE_TESTS,
      }),
      stories('webkit-stories', WEBKIT),
      video('webkit-video', WEBKIT),
      video('webgl-video', WEBGL),

      gpu('firefox-gpu', FIREFOX),
      stories('firefox-stories', FIREFOX),
      pages('firefox-pages', FIREFOX, [
        'test/playground/*.page.test.js',
        'test/**/{loss,workers,streaming}.page.test.js',
      ]),

      video('video', CHROMIUM),
      video('video-firefox', FIREFOX),

      corpus('corpus', CHROMIUM),
      corpusPages('corpus-pages', CHROMIUM),
      corpus('corpus-firefox', FIREFOX),
      corpusPages('corpus-firefox-pages', FIREFOX),

      project('dawn', {
        include: ['test/**/*.dawn.test.{js,jsx}'],
        testTimeout: 300_000,
      }),

      project('package', {
        include: ['test/**/*.package.test.js'],
        globalSetup: 'test/package/pack.js',
        provide: CHROMIUM,
        testTimeout: 600_000,
        hookTimeout: 600_000,
        expect: { poll: { timeout: 30_000 } },
      }),
      pages('store', CHROMIUM, ['test/**/*.store.test.js']),
      pages('store-firefox', FIREFOX, ['test/**/*.store.test.js']),
      project('readers', { include: ['test/**/*.readers.test.js'], testTimeout: 180_000 }),
      project('orthanc', { include: ['test/**/*.orthanc.test.js'], testTimeout: 180_000 }),
    ],
  },
});
