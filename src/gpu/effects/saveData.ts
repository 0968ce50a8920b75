// The WebGL 2 device comes with a large translator, which a visitor who saves data does not fetch for decoration.
import { createStore } from 'zustand/vanilla';
import { GpuViewError } from '../../model/errors';
import { LOADING, type DeviceHost, type GpuState } from '../core/device/host';

export function savesData(): boolean {
  const { connection } = (globalThis.navigator ?? {}) as { connection?: { saveData?: boolean } };
  return connection?.saveData === true;
}

const hosts = new WeakMap<DeviceHost, DeviceHost>();

/** The same host where it has its device already, or WebGPU has an adapter. Elsewhere it is unsupported. */
export function unlessCostly(host: DeviceHost): DeviceHost {
  const sparing = hosts.get(host) ?? createSparingHost(host);
  hosts.set(host, sparing);
  return sparing;
}

function createSparingHost(host: DeviceHost): DeviceHost {
  const store = createStore<GpuState>(() => LOADING);
  let isDecided = false;

  async function decide(): Promise<void> {
    const asking =
      host.backend === 'webgl2'
        ? undefined
        : navigator.gpu?.requestAdapter({ featureLevel: 'compatibility' });
    if ((await asking?.catch(() => null)) || host.getState().device) {
      const follow = (): void => store.setState(host.getState(), true);
      host.subscribe(follow);
      return follow();
    }
    const message =
      'This browser has no WebGPU and saves data, so a decorative effect is not drawn. Give it an alt if it is content.';
    store.setState({ status: 'unsupported', error: new GpuViewError('no-webgpu', message) }, true);
  }

  return {
    backend: host.backend,
    getState: store.getState,
    subscribe(onChange) {
      if (!isDecided) decide();
      isDecided = true;
      return store.subscribe(() => onChange());
    },
  };
}
