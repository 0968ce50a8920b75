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
  adapter: 'full' | 'compatibility' | 'webgl2';
}

const CHROMIUM: Platform = { browser: 'chromium', adapter: 'full' };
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

const gpuTests = (...names: string[]) => names.map((name) => `test/${name}.gpu.test.{js,jsx}`);

function gpu(name: string, platform: Platform, include = gpuTests('**/*'), exclude: string[] = []) {
  return inBrowser(name, platform, { include, exclude });
}

function stories(name: string, platform: Platform) {
  return inBrowser(name, platform, {}, { plugins: [storybookTest({ configDir: '.storybook' })] });
}

function pages(name: string, platform: Platform, include = ['test/**/*.page.test.js']) {
  const expect = { poll: { timeout: 20_000 } };
  return project(name, { include, provide: platform, testTimeout: 120_000, expect });
}

function corpus(name: string, platform: Platform, include = ['test/**/*.corpus.test.{js,jsx}']) {
  return inBrowser(name, platform, { include, testTimeout: 180_000 }, { plugins: [serveCorpus()] });
}

function video(name: string, platform: Platform, files = '*') {
  const test = { include: [`test/**/${files}.video.test.{js,jsx}`], globalSetup: 'test/support/ffmpeg.js' };
  return inBrowser(name, platform, test, { plugins: [serveClips()] });
}

function corpusPages(name: string, platform: Platform) {
  const include = ['test/**/*.corpus-page.test.js'];
  const expect = { poll: { timeout: 120_000 } };
  return project(name, { include, provide: platform, testTimeout: 300_000, expect });
}

/** The tests of what only WebGPU can do. Single ones in other files are written with `webGpuTest`. */
const COMPUTE_TESTS = gpuTests('gpu/core/{compute,indirect}', 'gpu/kernels/tensor*', 'gpu/volume/cinematic');

/** Those that meet a GPU's limits and features. The rest run under the same rules on WebGL 2. */
const LIMIT_TESTS = gpuTests(
  'gpu/{core,volume,histogram,kernels,mesh}/*',
  'gpu/shader/{buffers,output,passes,textures}',
  'gpu/shadertoy/view',
);

/** Those of the package's own logic alone, which is the same in every browser. */
const LOGIC_TESTS = gpuTests(
  'components/{acquired,activity,channels,frames,replacing,testing,viewer,warnings,withoutGpu}',
  'gpu/composing/{include,layers,offscreen}',
  'gpu/segmentation/{marks,tools}',
);

/** Those of CSS, events, decoding, media and workers, and a few of each kind of drawing. */
const WEBKIT_TESTS = gpuTests(
  'components/{children,gestures,lifecycle,pageStyles,pointer,poster,sizing,theme,viewer}',
  'gpu/{image,video}/*',
  'gpu/shader/{layout,output,sound,textures}',
  'gpu/{composing/layers,core/copies,effects/builtIn,histogram/scopes,mesh/materials,shadertoy/view}',
  'gpu/{segmentation/drawing,volume/rays,volume/streaming}',
);

/** Those of the corpus that draw. */
const DRAWN_CORPUS =
  'test/corpus/{images,kernels,meshes,reported,shadertoy,views,volumes}.corpus.test.{js,jsx}';

export default defineConfig({
  test: {
    projects: [
      project('node', { include: ['test/**/*.node.test.{js,jsx}'] }),
      // Firefox has no WebGL 2 on a machine with no GPU.
      gpu('gpu', CHROMIUM, ['test/**/*.{gpu,webgl}.test.{js,jsx}']),
      stories('stories', CHROMIUM),
      pages('pages', CHROMIUM),

      gpu('compatibility', COMPATIBILITY, LIMIT_TESTS),

      gpu('webgl-gpu', WEBGL, undefined, COMPUTE_TESTS),
      stories('webgl-stories', WEBGL),
      gpu('webgl-beside-webgpu', CHROMIUM, ['test/**/*.backends.test.jsx']),

      gpu('webkit-gpu', WEBKIT, WEBKIT_TESTS),
      // WebKitGTK's page crashes at its first use of VideoEncoder, so nothing is exported there.
      video('webkit-video', WEBKIT, 'frames'),

      gpu('firefox-gpu', FIREFOX, undefined, LOGIC_TESTS),
      pages('firefox-pages', FIREFOX, [
        'test/playground/{check,shader,video,volume}.page.test.js',
        'test/**/{loss,workers,streaming}.page.test.js',
      ]),

      video('video-webgl', WEBGL),
      video('video', CHROMIUM),
      video('video-firefox', FIREFOX),

      corpus('corpus', CHROMIUM),
      corpusPages('corpus-pages', CHROMIUM),
      // The kernels have their own tests there.
      corpus('corpus-firefox', FIREFOX, ['test/corpus/!(kernels).corpus.test.{js,jsx}']),
      corpus('corpus-webgl', WEBGL, [DRAWN_CORPUS]),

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
