// All of a view that needs a device. It loads while the device is requested.
export { createScreen } from './canvas/screen';
export { Drawer } from './drawer';
export { Mount } from './mount';
export { placeInPage, placeNowhere } from './placement';
export { Surface } from './surface';
