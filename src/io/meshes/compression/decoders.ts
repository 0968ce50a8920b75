import { Decoder } from '../../workers/decoder';
import type { Packet } from '../../workers/types';
import type { DracoJob, DracoResult, Ktx2Job, Ktx2Result, MeshoptJob } from './types';

export const draco = /* @__PURE__ */ new Decoder<DracoJob, DracoResult>('Draco', {
  workerSource: () => import('./draco?worker-source'),
  module: () => import('./draco'),
});

export const meshopt = /* @__PURE__ */ new Decoder<MeshoptJob, Packet>('meshopt', {
  workerSource: () => import('./meshopt?worker-source'),
  module: () => import('./meshopt'),
});

export const ktx2 = /* @__PURE__ */ new Decoder<Ktx2Job, Ktx2Result>('KTX2', {
  workerSource: () => import('./ktx2?worker-source'),
  module: () => import('./ktx2'),
});
