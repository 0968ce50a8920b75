// A Vite plugin that builds the modules which every view draws with into one. Each lazy part of the package uses another
// few of them, so an app's bundler would otherwise make a dozen small chunks, whose imports of each other weigh 4 kB.
import { fileURLToPath } from 'node:url';
import { build, normalizePath } from 'vite';

const CORE = normalizePath(fileURLToPath(new URL('../src/gpu/core/', import.meta.url)));
const JOINED = `${CORE}drawingCore.js`;

/** No view may import one of these up front, or all of them would come with it. */
const MODULES = Object.entries({
  '': 'cache color limits',
  'device/': 'checkDevice scopes waiting',
  'drawing/': 'pass',
  'pipelines/': 'binder compileError constants cover modules pipelines',
  'programs/': 'explain shader',
  'resources/': 'buffers recording textures tracking',
  'view/': 'frame replay timing/frameSource timing/loop',
  'wgsl/': 'cursor layout modules numbers outline references reflect scope tokens',
  'wgsl/rewrites/': 'bindings edits firefox safari',
}).flatMap(([folder, names]) => names.split(' ').map((name) => `${CORE}${folder}${name}.ts`));

async function join() {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [
      {
        name: 'modules',
        enforce: 'pre',
        async resolveId(id, importer) {
          if (id === JOINED) return id;
          const found = await this.resolve(id, importer);
          return { id: found.id, external: !MODULES.includes(found.id) && 'absolute' };
        },
        load: (id) => (id === JOINED ? MODULES.map((file) => `export * from '${file}';`).join('\n') : null),
      },
    ],
    build: {
      write: false,
      target: 'es2022',
      minify: false,
      rolldownOptions: { input: JOINED, preserveEntrySignatures: 'strict' },
    },
  });
  return output[0].code;
}

export function drawingCore() {
  return {
    name: 'drawing core',
    enforce: 'pre',
    async resolveId(id, importer) {
      const found = id.startsWith('.') && (await this.resolve(id, importer));
      return MODULES.includes(found?.id) ? JOINED : null;
    },
    load: (id) => (id === JOINED ? join() : null),
  };
}
