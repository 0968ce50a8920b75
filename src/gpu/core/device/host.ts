import { createStore } from 'zustand/vanilla';
import { GpuViewError, toGpuViewError } from '../../../model/errors';
import { backendOf } from '../canvasContext';
import { setMemoryBudget } from './budget';
import { log } from './log';
import { requestDevice, type DeviceOptions } from './request';

/** Which device to use. Default: one that the whole page shares. */
export interface GpuOptions extends DeviceOptions {
  /** The app's own device, used in place of a new one. The app replaces it if it is lost. */
  device?: GPUDevice;
  /** The GPU bytes that volumes may take together. Default: 1 GiB, or by the machine's memory where that is known. */
  memoryBudget?: number;
}

/** The device, or why there is none yet. */
export type GpuState =
  | { status: 'loading'; device?: undefined; error?: undefined }
  | { status: 'ready'; device: GPUDevice; error?: undefined }
  | { status: 'unsupported' | 'error'; device?: undefined; error: GpuViewError };

/** Holds the device that views share, and replaces it when it is lost. */
export interface DeviceHost {
  /** As it was asked for. */
  backend?: DeviceOptions['backend'];
  getState(): GpuState;
  /** The device is requested for the first subscriber, and replaced while any remain. */
  subscribe(onChange: () => void): () => void;
}

export const LOADING: GpuState = { status: 'loading' };

/** This many losses within the period mean that a new device would be lost too. */
const LOSS_LIMIT = 3;
const LOSS_PERIOD_MS = 60_000;

const hostsByOptions = new Map<string, DeviceHost>();
const hostsByDevice = new WeakMap<GPUDevice, DeviceHost>();

/** Equal options share one host, and so one device, for the life of the page. */
export function hostFor(options: GpuOptions = {}): DeviceHost {
  const {
    device,
    backend = 'auto',
    adapter,
    features,
    optionalFeatures,
    limits,
    label,
    memoryBudget,
  } = options;
  const key = JSON.stringify([
    backend,
    adapter,
    features,
    optionalFeatures,
    limits,
    label,
    String(memoryBudget),
  ]);
  if (device && memoryBudget !== undefined) setMemoryBudget(device, memoryBudget);
  const host = (device ? hostsByDevice.get(device) : hostsByOptions.get(key)) ?? createHost(options);
  if (device) hostsByDevice.set(device, host);
  else hostsByOptions.set(key, host);
  return host;
}

/** Destroys the devices that were requested. Whoever asks next gets a new one. */
export function destroyDevices(): void {
  for (const host of hostsByOptions.values()) host.getState().device?.destroy();
  hostsByOptions.clear();
}

function createHost(options: GpuOptions): DeviceHost {
  const store = createStore<GpuState>(() => LOADING);
  let subscribers = 0;
  let requested = false;
  let lossTimes: number[] = [];
  /** A canvas cannot change its kind of context, so a replacement is of the first device's. */
  let { backend } = options;

  function start(): void {
    if (requested || subscribers === 0) return;
    requested = true;
    const request = options.device
      ? Promise.resolve(options.device)
      : requestDevice({ ...options, backend }).then(logErrors);
    request.then(adopt, (thrown: unknown) => {
      const error = toGpuViewError(thrown, 'device-refused');
      log('debug', error.message);
      store.setState({ status: 'unsupported', error }, true);
    });
  }

  function adopt(device: GPUDevice): void {
    log('debug', `Device ready: ${device.adapterInfo?.vendor} ${device.adapterInfo?.architecture}`);
    if (!options.device && options.memoryBudget !== undefined) setMemoryBudget(device, options.memoryBudget);
    backend = backendOf(device);
    device.lost.then(({ message }) => replace(message));
    store.setState({ status: 'ready', device }, true);
  }

  function replace(reason: string): void {
    log('debug', `Device lost: ${reason}`);
    const now = performance.now();
    lossTimes = [...lossTimes.filter((time) => now - time < LOSS_PERIOD_MS), now];
    if (options.device || lossTimes.length >= LOSS_LIMIT) {
      const message = options.device
        ? `The app's GPU device was lost (${reason}). Give GpuProvider a new one.`
        : `The GPU device was lost ${LOSS_LIMIT} times in a minute (${reason}). Give the GPU less to do in one frame, and reload the page.`;
      store.setState({ status: 'error', error: new GpuViewError('device-lost', message) }, true);
      return;
    }
    requested = false;
    store.setState(LOADING, true);
    start();
  }

  return {
    backend,
    getState: store.getState,
    subscribe(onChange) {
      const unsubscribe = store.subscribe(() => onChange());
      subscribers++;
      start();
      return () => {
        subscribers--;
        unsubscribe();
      };
    },
  };
}

function logErrors(device: GPUDevice): GPUDevice {
  device.addEventListener('uncapturederror', (event) => {
    event.preventDefault();
    log('error', (event as GPUUncapturedErrorEvent).error.message);
  });
  return device;
}
