export { GpuViewError } from '../model/errors';
