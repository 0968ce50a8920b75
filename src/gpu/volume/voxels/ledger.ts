import type { Volume } from '../../../model/volume/volume';
import { memoryBudgetOf } from '../../core/device/budget';
import { perDevice } from '../../core/cache';
import type { VoxelsRequest } from '../types';

/** One texture's part of the device's memory budget. */
export interface Claim extends Readonly<VoxelsRequest> {
  bytes: number;
  /** One for each who holds the texture: whether it is what their newest props ask for. */
  readonly holders: Set<() => boolean>;
}

const ledgers = /* @__PURE__ */ perDevice(() => new Set<Claim>());
const watchersOf = /* @__PURE__ */ perDevice(() => new Set<() => void>());

/** Joins the holders of a claim until the signal aborts. All who ask for the same texture get the same claim. */
export function holdClaim(
  device: GPUDevice,
  request: VoxelsRequest,
  wantsIt: () => boolean,
  signal: AbortSignal,
): Claim {
  signal.throwIfAborted();
  const ledger = ledgers(device);
  const known = [...ledger].find((one) => isSameSeries(one, request) && one.timePoint === request.timePoint);
  const claim = known ?? { ...request, bytes: 0, holders: new Set() };
  ledger.add(claim);
  claim.holders.add(wantsIt);
  signal.addEventListener('abort', () => {
    claim.holders.delete(wantsIt);
    if (claim.holders.size > 0) return;
    ledger.delete(claim);
    setClaimed(device, claim, 0);
  });
  return claim;
}

/** The bytes that the budget leaves for a claim. What it is about to replace does not make it smaller. */
export function roomFor(device: GPUDevice, claim: Claim): number {
  // Playback fetches a time point before any view wants it.
  const isAhead = !isWanted(claim);
  const staying = [...ledgers(device)].filter(
    (other) => other !== claim && isWanted(other) && !(isAhead && isSameSeries(other, claim)),
  );
  return leftBy(device, staying);
}

/** The bytes that the budget leaves for a volume's values, whether or not it has a claim yet. */
export function roomBeside(device: GPUDevice, volume: Volume): number {
  const isOther = (claim: Claim): boolean => claim.volume !== volume || claim.content !== 'values';
  return leftBy(
    device,
    [...ledgers(device)].filter((claim) => isWanted(claim) && isOther(claim)),
  );
}

/** The bytes that all claims leave. Atlases take from these, and make way for any new claim. */
export function freeRoom(device: GPUDevice): number {
  return leftBy(device, [...ledgers(device)].filter(isWanted));
}

export function setClaimed(device: GPUDevice, claim: Claim, bytes: number): void {
  claim.bytes = bytes;
  for (const watcher of watchersOf(device)) watcher();
}

/** Calls back whenever a claim grows or shrinks. Returns the function that stops it. */
export function watchLedger(device: GPUDevice, watcher: () => void): () => void {
  watchersOf(device).add(watcher);
  return () => watchersOf(device).delete(watcher);
}

function leftBy(device: GPUDevice, claims: Claim[]): number {
  return memoryBudgetOf(device) - claims.reduce((sum, { bytes }) => sum + bytes, 0);
}

function isWanted({ holders }: Claim): boolean {
  return [...holders].some((wantsIt) => wantsIt());
}

function isSameSeries(a: VoxelsRequest, b: VoxelsRequest): boolean {
  return a.volume === b.volume && a.content === b.content;
}
