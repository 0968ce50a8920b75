// All of a view that needs a device. It loads while the device is requested.
export { encodePixels } from './canvas/capture';
export { Drawer } from './drawer';
export { Mount } from './mount';
