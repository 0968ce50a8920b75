import type { Stream } from '../../../model/volume/streamedVolume';
import { perDevice } from '../../core/cache';
import { freeRoom, watchLedger } from '../voxels/ledger';

/** A view that has an atlas. */
export interface Tenant {
  stream: Stream;
  /** Its claim beside the other tenants'. */
  weight: number;
  /** Its share may have changed. */
  onChange(): void;
}

const tenantsOf = /* @__PURE__ */ perDevice(() => new Set<Tenant>());

/** Returns the function that ends the tenancy. */
export function moveIn(device: GPUDevice, tenant: Tenant): () => void {
  const tenants = tenantsOf(device);
  const tellOthers = (): void => tenants.forEach((other) => other !== tenant && other.onChange());
  const stopWatching = watchLedger(device, tenant.onChange);
  tenants.add(tenant);
  tellOthers();
  return () => {
    stopWatching();
    tenants.delete(tenant);
    tellOthers();
  };
}

/** In bytes. A stream's views share its own budget, and all views what whole volumes leave of the device's. */
export function shareOf(device: GPUDevice, { stream, weight }: Tenant): number {
  const all = [...tenantsOf(device)];
  const partAmong = (tenants: Tenant[]): number =>
    weight / tenants.reduce((sum, other) => sum + other.weight, 0);
  const ofStream = stream.memoryBudget * partAmong(all.filter((other) => other.stream === stream));
  return Math.min(ofStream, freeRoom(device) * partAmong(all));
}
