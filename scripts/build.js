// Builds dist/: one ES module and one declaration file for each source file, but for those of drawingCore.js.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { codecs } from './codecs.js';
import { drawingCore } from './drawingCore.js';
import { notices } from './notices.js';
import { wgsl } from './wgsl.js';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...peerDependencies });
const entries = readdirSync('src/entries').map((file) => file.replace('.ts', ''));

// This also runs on install, and under a test runner, whose setting would pick React's development JSX.
process.env.NODE_ENV = 'production';
await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [codecs(), wgsl(), drawingCore()],
  build: {
    target: 'es2022',
    minify: false,
    lib: {
      entry: [...entries.map((name) => `src/entries/${name}.ts`), 'src/node/command/main.ts'],
      formats: ['es'],
    },
    rolldownOptions: {
      external: (id) =>
        id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`)),
      output: {
        preserveModules: true,
        preserveModulesRoot: 'src',
        entryFileNames: ({ name }) => `${name.replace(/[?_]raw$/, '')}.js`,
        // Lets a React server component import a view.
        banner: ({ fileName }) => (/^(components|hooks)\//.test(fileName) ? "'use client';" : ''),
      },
    },
  },
});

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices());
execSync('npx tsc --project tsconfig.build.json', { stdio: 'inherit' });

// Node's module resolution wants the extensions that the source leaves out.
for (const file of readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const path = join('dist', file);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/((?:from |import\()['"]\.[^'"]+)/g, '$1.js'));
}

// TypeScript 6 declares WebGPU itself, and clashes with @webgpu/types. Earlier versions need it.
for (const name of entries.filter((one) => one !== 'testing')) {
  writeFileSync(
    `dist/entries/${name}.ts5.d.ts`,
    `/// <reference types="@webgpu/types" />\nexport * from './${name}.js';\n`,
  );
}
