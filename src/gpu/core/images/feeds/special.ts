// What only some pictures need: motion, 16 bits or a colour profile. As one chunk it is smaller than as four.
export { decodeDeepPixels } from '../deepPixels';
export { playAnimation } from './animation';
export { inDisplayP3, takeProfile, withGamutFound, withProfileApplied } from './profiled';
