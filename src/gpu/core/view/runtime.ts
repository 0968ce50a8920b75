// All of a view that needs a device. It loads while the device is requested.
export { encodeInBrowser } from '../../../io/images/browserEncoder';
export { Drawer } from './drawer';
export { Mount } from './mount';
