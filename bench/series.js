import { setTimeout as pause } from 'node:timers/promises';
import { writeDicom } from '../test/support/dicom.js';
import { answerForSeries } from '../test/support/dicomweb.js';

const SIDE = 512;
const DELAY_MS = 50;

/** A Vite plugin that serves a CT of 600 slices under /dicom-web, and takes 50 ms over each request. */
export function serveSeries() {
  const pixels = Uint8Array.from({ length: SIDE * SIDE * 2 }, (_, at) => (at % 2 ? 0 : 100));
  const fileOf = (z) => writeDicom({ rows: SIDE, columns: SIDE, position: [0, 0, z], pixels });
  const answer = answerForSeries({ count: 600, rows: SIDE, columns: SIDE, fileOf });
  return {
    name: 'series',
    configureServer({ middlewares }) {
      middlewares.use('/dicom-web', async ({ url }, response) => {
        const [{ type, body }] = await Promise.all([answer(url), pause(DELAY_MS)]);
        response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
      });
    },
  };
}
