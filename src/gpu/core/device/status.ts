import type { GpuViewError } from '../../../model/errors';
import { backendOf } from '../canvasContext';
import { hostFor, type GpuOptions, type GpuState } from './host';
import type { Backend } from './request';

/** What the GPU offers, or why there is none. */
export type GpuStatus =
  | {
      available: true;
      backend: Backend;
      adapter: Pick<GPUAdapterInfo, 'vendor' | 'architecture' | 'device' | 'description'>;
      features: GPUFeatureName[];
      limits: Record<string, number>;
    }
  | { available: false; error: GpuViewError };

/** The device that views with these options draw on. Call it again after a loss, for the replacement. */
export async function getDevice(options?: GpuOptions): Promise<GPUDevice> {
  const { device, error } = await settledState(options);
  if (!device) throw error;
  return device;
}

/** Whether there is a device here and what the device can do, or why it does not. Never rejects. */
export async function getGpuStatus(options?: GpuOptions): Promise<GpuStatus> {
  const state = await settledState(options);
  if (state.status !== 'ready') return { available: false, error: state.error };

  const { adapterInfo, features } = state.device;
  const { vendor, architecture, device, description } = adapterInfo;
  const limits: Record<string, number> = {};
  // Limits are getters on a prototype, which only `for…in` reaches.
  for (const name in state.device.limits) limits[name] = Reflect.get(state.device.limits, name) as number;
  return {
    available: true,
    backend: backendOf(state.device),
    adapter: { vendor, architecture, device, description },
    features: [...features].sort() as GPUFeatureName[],
    limits,
  };
}

function settledState(options?: GpuOptions): Promise<Exclude<GpuState, { status: 'loading' }>> {
  const host = hostFor(options);
  return new Promise((resolve) => {
    const unsubscribe = host.subscribe(check);
    check();

    function check(): void {
      const state = host.getState();
      if (state.status === 'loading') return;
      unsubscribe();
      resolve(state);
    }
  });
}
