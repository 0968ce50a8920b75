// What `MprGrid` loads once there is something to draw or annotate.
export { DrawingLayer } from './DrawingLayer';
export { DrawingToolbar } from './DrawingToolbar';
