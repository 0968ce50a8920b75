// A real S3 server on loopback.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePorts } from './ports.js';

const PREFIX = fileURLToPath(new URL('../node_modules/.cache/seaweedfs', import.meta.url));
const OPEN_TO_ALL = { identities: [{ name: 'anonymous', actions: ['Admin', 'Read', 'Write', 'List'] }] };

const runs = (program, ...words) => spawnSync(program, words).status === 0;

/** The path of `weed`, which is installed from conda-forge if it is missing. */
function findWeed() {
  if (runs('weed', 'version')) return 'weed';
  const installed = join(PREFIX, 'bin/weed');
  if (existsSync(installed)) return installed;
  if (!runs('micromamba', '--version'))
    throw new Error('Install SeaweedFS, or micromamba, which can fetch it.');
  execFileSync('micromamba', [
    'create',
    '-y',
    '-p',
    PREFIX,
    '--override-channels',
    '-c',
    'conda-forge',
    'seaweedfs',
  ]);
  return installed;
}

/** It answers a few seconds after this resolves. */
export async function startSeaweed() {
  const weed = findWeed();
  const folder = mkdtempSync(join(tmpdir(), 'seaweed-'));
  writeFileSync(join(folder, 's3.json'), JSON.stringify(OPEN_TO_ALL));
  const names = ['s3', 'master', 'volume', 'filer'].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);
  const ports = await freePorts(names.length);
  const settings = [
    'dir=.',
    'ip=127.0.0.1',
    'ip.bind=127.0.0.1',
    's3',
    's3.port.iceberg=0',
    's3.config=s3.json',
    'master.volumeSizeLimitMB=64',
    'master.telemetry=false',
    ...names.map((name, index) => `${name}=${ports[index]}`),
  ];
  const server = spawn(weed, ['server', ...settings.map((setting) => `-${setting}`)], {
    cwd: folder,
    stdio: 'ignore',
  });
  const ended = once(server, 'exit');
  return {
    url: `http://127.0.0.1:${ports[0]}`,
    async close() {
      server.kill('SIGKILL');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
