// Runs the playground's check in Node, on whatever GPU there is. With --pack it writes the check as one archive
// instead, with Node and Dawn, for a Linux x64 machine that has no network.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';

const NAME = 'gpu-views-check';
const FOLDER = join('.tmp', NAME);
/** NVIDIA's Vulkan driver needs the last two. */
const LOADERS = {
  'libvulkan.so.1': 'libvulkan1',
  'libEGL.so.1': 'libegl1',
  'libGLdispatch.so.0': 'libglvnd0',
};
const words = process.argv.slice(2);

rmSync(FOLDER, { recursive: true, force: true });
process.env.NODE_ENV = 'production';
await build({
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"' },
  ssr: { noExternal: true },
  build: {
    ssr: 'playground/check/node.tsx',
    outDir: FOLDER,
    rolldownOptions: { output: { entryFileNames: 'check.js' } },
  },
});
writeFileSync(join(FOLDER, 'package.json'), '{ "type": "module" }\n');

if (words.includes('--pack')) pack();
else
  process.exitCode =
    spawnSync(process.execPath, [join(FOLDER, 'check.js'), ...words], { stdio: 'inherit' }).status ?? 1;

function copy(from, to) {
  mkdirSync(dirname(join(FOLDER, to)), { recursive: true });
  cpSync(realpathSync(from), join(FOLDER, to));
}

function pack() {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error('The archive takes the Node that makes it, so make it on Linux x64.');
  copy(process.execPath, 'node');
  copy('LICENSE', 'licenses/gpu-views');
  for (const file of ['package.json', 'index.js', 'LICENSE.md', 'dist/linux-x64/dawn.node'])
    copy(join('node_modules/webgpu', file), join('node_modules/webgpu', file));
  const extras = [[join(dirname(realpathSync(process.execPath)), '../LICENSE'), 'licenses/node']];
  for (const [library, owner] of Object.entries(LOADERS))
    extras.push(
      [`/usr/lib/x86_64-linux-gnu/${library}`, `lib/${library}`],
      [`/usr/share/doc/${owner}/copyright`, `licenses/${owner}`],
    );
  for (const [from, to] of extras) if (existsSync(from)) copy(from, to);

  const script = `#!/bin/sh
here=$(dirname "$0")
# Many servers have a GPU's driver and no loaders.
for library in libvulkan.so.1 libEGL.so.1; do
  /sbin/ldconfig -p | grep -q $library || export LD_LIBRARY_PATH="\${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$here/lib"
done
exec "$here/node" "$here/check.js" "$@"
`;
  writeFileSync(join(FOLDER, 'run'), script, { mode: 0o755 });
  const archive = words.find((word) => word !== '--pack') ?? `${NAME}.tar.gz`;
  execFileSync('tar', ['-czf', archive, '-C', dirname(FOLDER), NAME]);
  console.log(
    `${archive} has ${(statSync(archive).size / 1e6).toFixed(1)} MB. Unpack it, and run ${NAME}/run.`,
  );
}
