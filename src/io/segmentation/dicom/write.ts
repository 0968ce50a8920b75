export { findSourceImages } from './sourceImages';
export { writeSeg } from './writeSeg';
