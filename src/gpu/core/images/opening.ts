// The code that puts pictures on the GPU, for a view that fetches it with its first.
export { openLayers } from './layers';
export { openImage } from './open';
export { imageOpener } from './share';
