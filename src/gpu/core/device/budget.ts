import { checkPositive } from '../../../model/checks';

const MIB = 2 ** 20;
const GIB = 2 ** 30;

const budgets = new WeakMap<GPUDevice, number>();

export function setMemoryBudget(device: GPUDevice, bytes: number): void {
  budgets.set(device, bytes);
}

/** The bytes that all volumes on the device may take together. */
export function memoryBudgetOf(device: GPUDevice): number {
  const given = budgets.get(device) ?? defaultBudget();
  return given === Infinity ? given : checkPositive('memoryBudget', given);
}

/** WebGPU does not tell how much memory there is, and a phone kills a page that takes too much without an error. */
function defaultBudget(): number {
  const { deviceMemory } = (globalThis.navigator ?? {}) as { deviceMemory?: number };
  if (deviceMemory) return Math.min(2 * GIB, (deviceMemory * GIB) / 8);
  const isHandheld = globalThis.matchMedia?.('(pointer: coarse)').matches;
  return isHandheld ? 384 * MIB : GIB;
}
