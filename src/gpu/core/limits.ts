import { GpuViewError } from '../../model/errors';

export function checkByteLimit(what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new GpuViewError('limit-exceeded', `${what} needs ${size} bytes, above this GPU's ${limit}.`);
}
