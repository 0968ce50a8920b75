// What a device without compute does in place of the kernels. It is one module, to be fetched at once.
export { compileQuadCaster } from '../picture/drawnQuads';
export { marking } from '../skipping/drawnMarking';
export { compileSlicePainter } from './slicePainter';
