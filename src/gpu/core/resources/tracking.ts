import { perDevice } from '../cache';

/** Something that holds GPU memory. */
export interface Destroyable {
  /** Frees it. */
  destroy(): void;
}

/** What a device holds. */
export interface ResourceCounts {
  /** Live buffers. */
  buffers: number;
  /** Live textures. */
  textures: number;
  /** The memory that they hold. */
  bytes: number;
}

/** What a resource's size can be worked out from, without keeping the resource alive. */
export type Footprint =
  | { size: number }
  | Pick<
      GPUTexture,
      'format' | 'dimension' | 'width' | 'height' | 'depthOrArrayLayers' | 'mipLevelCount' | 'sampleCount'
    >;

export const liveResources = /* @__PURE__ */ perDevice(() => new Set<Footprint>());

const tracked = new WeakSet<object>();
const collected = /* @__PURE__ */ new FinalizationRegistry<() => void>((forget) => forget());

/** Counts a buffer or texture as live until it is destroyed or collected. Anything else passes through. */
export function track<T extends Destroyable>(device: GPUDevice, resource: T): T {
  const footprint = footprintOf(resource);
  if (!footprint || tracked.has(resource)) return resource;
  tracked.add(resource);

  whenGone(resource, remember(liveResources(device), footprint));
  return resource;
}

/** Calls back once, when the resource is destroyed or collected. The callback must not hold it. */
export function whenGone(resource: Destroyable, callback: () => void): void {
  const { destroy } = resource;
  collected.register(resource, callback, callback);
  resource.destroy = () => {
    if (collected.unregister(callback)) callback();
    destroy.call(resource);
  };
}

// A closure made inside `track` would hold the resource, which could then never be collected.
function remember(live: Set<Footprint>, footprint: Footprint): () => void {
  live.add(footprint);
  return () => live.delete(footprint);
}

function footprintOf(resource: object): Footprint | undefined {
  if (resource instanceof GPUBuffer) return { size: resource.size };
  if (!(resource instanceof GPUTexture)) return undefined;
  const { format, dimension, width, height, depthOrArrayLayers, mipLevelCount, sampleCount } = resource;
  return { format, dimension, width, height, depthOrArrayLayers, mipLevelCount, sampleCount };
}
