/// <reference types="node" />
import { setMaxListeners } from 'node:events';
import { destroyDevices } from '../gpu/core/device/host';
import { getDevice } from '../gpu/core/device/status';
import { platform, type Platform } from '../io/platform';
import { computeColor } from './colors';
import { startDawn } from './dawn';
import { fetchAny, listFiles, urlOf } from './files';
import { decodePicture, encodePicture, letterer, NodeImageData } from './pictures';

/** The GPU of a Node process. */
export interface NodeGpu {
  /** What its driver calls it. */
  name: string;
  /** Whether it is a driver that runs on the CPU. */
  isSoftware: boolean;
  /** Frees the device and all that it holds, unless another `startGpu` is yet to be stopped. */
  stop(): Promise<void>;
}

const users = /* @__PURE__ */ new Set<NodeGpu>();
let starting: Promise<GPU> | undefined;

/** Makes `getDevice` and all that uses it work in Node, and lets the loaders read paths. It needs the package `webgpu`. */
export async function startGpu(): Promise<NodeGpu> {
  const gpu = await (starting ??= startDawn().finally(() => (starting = undefined)));
  const user: NodeGpu = {
    name: '',
    isSoftware: false,
    async stop() {
      if (users.delete(user) && users.size === 0) uninstall();
    },
  };
  if (users.size === 0) install(gpu);
  users.add(user);
  try {
    const { description, device, isFallbackAdapter } = (await getDevice()).adapterInfo;
    return Object.assign(user, {
      name: device.replace(/-$/, '') || description,
      isSoftware: isFallbackAdapter,
    });
  } catch (thrown) {
    await user.stop();
    throw thrown;
  }
}

function install(gpu: GPU): void {
  const node: Platform = {
    gpu,
    fetch: fetchAny,
    urlOf,
    listFiles,
    computeColor,
    decodePicture,
    encodePicture,
    letterer,
    expectListeners: (signal) => setMaxListeners(0, signal),
  };
  Object.assign(platform, node);
  globalThis.ImageData ??= NodeImageData as typeof ImageData;
  // Whoever asked before was told that there is no GPU.
  destroyDevices();
}

function uninstall(): void {
  // The rest stays, so that work which is under way fails for want of a GPU and for nothing else.
  delete platform.gpu;
  destroyDevices();
}
