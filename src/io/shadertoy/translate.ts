import { GpuViewError, messageOf } from '../../model/errors';
import { WorkerPool } from '../workers/pool';
import type { Codec, Packet } from '../workers/types';
import type { Project } from './project';
import type { Reply, Translation } from './translating/translator';

const TRANSLATOR: Codec<Packet, Packet> = {
  workerSource: () => import('./translating/translator?worker-source'),
  module: () => import('./translating/translator'),
};

/** Turns a project's GLSL into WGSL, in a worker where there can be one. The compiler is fetched on first use. */
export async function translate(project: Project, signal?: AbortSignal): Promise<Translation> {
  const workers = new WorkerPool({ glsl: TRANSLATOR }, signal);
  try {
    const run = await workers.decoderFor('glsl').catch((cause: unknown) => {
      signal?.throwIfAborted();
      throw new GpuViewError('fetch-failed', `The GLSL compiler could not be loaded: ${messageOf(cause)}`, {
        cause,
      });
    });
    const { bytes } = await run({ bytes: new TextEncoder().encode(JSON.stringify(project)) });
    const reply = JSON.parse(new TextDecoder().decode(bytes)) as Reply;
    if ('error' in reply) throw new GpuViewError(reply.error.code, reply.error.message, reply.error);
    return reply;
  } finally {
    workers.close();
  }
}
