// ffmpeg, as the oracle of the video tests. It runs in Node, for a test in a browser.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { install } from './debian.js';

export function setup() {
  if (process.platform === 'linux') install({ ffmpeg: '/usr/bin/ffmpeg' });
}

/** Runs the commands in a folder that has the file `in`, and gives the file `out` or else what the last printed. Both are base64. */
export function ffmpeg(_, commands, input) {
  const cwd = mkdtempSync(join(tmpdir(), 'gpu-views-ffmpeg-'));
  try {
    if (input) writeFileSync(join(cwd, 'in'), input, 'base64');
    const printed = commands.map(([program, ...words]) =>
      execFileSync(program, ['-v', 'error', ...words], { cwd, maxBuffer: 2 ** 28 }),
    );
    return (existsSync(join(cwd, 'out')) ? readFileSync(join(cwd, 'out')) : printed.at(-1)).toString(
      'base64',
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Serves what a test has put at `/put/<name>`, with ranges unless the name has `whole` in it. */
export function serveClips() {
  const files = new Map();
  async function answer(request, response) {
    const name = request.url.slice(1);
    if (request.method === 'PUT') {
      files.set(name, Buffer.concat(await request.toArray()));
      return response.end();
    }
    const bytes = files.get(name);
    const [, first, last] =
      (!name.includes('whole') && /bytes=(\d+)-(\d*)/.exec(request.headers.range)) || [];
    const type = name.endsWith('.mp4') ? 'video/mp4' : 'application/octet-stream';
    if (!first)
      return response.writeHead(200, { 'content-type': type, 'content-length': bytes.length }).end(bytes);
    const end = Math.min(bytes.length - 1, Number(last || Infinity));
    response
      .writeHead(206, {
        'content-type': type,
        'accept-ranges': 'bytes',
        'content-range': `bytes ${first}-${end}/${bytes.length}`,
      })
      .end(bytes.subarray(Number(first), end + 1));
  }
  return { name: 'clips', configureServer: ({ middlewares }) => void middlewares.use('/put', answer) };
}
