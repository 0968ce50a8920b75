import { perDevice } from '../core/cache';
import { canvasContextFor, canvasFormatFor } from '../core/canvasContext';

const hasP3Canvas = /* @__PURE__ */ perDevice((device) => {
  const context = canvasContextFor(device, document.createElement('canvas')) as GPUCanvasContext;
  context.configure({ device, format: canvasFormatFor(device), colorSpace: 'display-p3' });
  const isTaken = context.getConfiguration?.()?.colorSpace === 'display-p3';
  context.unconfigure();
  return isTaken;
});

/** Whether the display has colours beyond sRGB, and a canvas has been tried and can be given them. */
export function showsDisplayP3(device: GPUDevice): boolean {
  return matchMedia('(color-gamut: p3)').matches && hasP3Canvas(device);
}
