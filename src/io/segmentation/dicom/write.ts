export { findSourceImages } from './sourceImages';
export { writeSeg } from './writeSeg';
export { keepsSegments } from './segments';
