export { GpuViewError } from '../model/errors';
export { startGpu, type NodeGpu } from '../node/startGpu';
