import { reasonOf } from '../files/reasons';
import type { Decode, Packet } from './types';

/** The body of a worker. Its first message says that it runs, and each later one answers a job. */
export function serve(decode: Decode<Packet, Packet>): void {
  addEventListener('message', ({ data }: MessageEvent<Packet>) => {
    decode(data).then(
      (decoded) => postMessage(decoded, { transfer: [decoded.bytes.buffer] }),
      (thrown: unknown) => postMessage({ error: reasonOf(thrown, 'its data is damaged.') }),
    );
  });
  postMessage('ready');
}
