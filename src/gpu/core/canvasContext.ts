/** The key of the method by which the WebGL 2 device gives a canvas its context. */
export const CREATE_CANVAS_CONTEXT = Symbol('canvas context');

type AnyDevice = GPUDevice & { [CREATE_CANVAS_CONTEXT]?(canvas: HTMLCanvasElement): GPUCanvasContext | null };

export function backendOf(device: AnyDevice): 'webgpu' | 'webgl2' {
  return device[CREATE_CANVAS_CONTEXT] ? 'webgl2' : 'webgpu';
}

/** What lets a device draw to a canvas, or `null` if the canvas has a context of another kind. */
export function canvasContextFor(device: AnyDevice, canvas: HTMLCanvasElement): GPUCanvasContext | null {
  return device[CREATE_CANVAS_CONTEXT] ? device[CREATE_CANVAS_CONTEXT](canvas) : canvas.getContext('webgpu');
}

export function canvasFormatFor(device: AnyDevice): GPUTextureFormat {
  return device[CREATE_CANVAS_CONTEXT] ? 'rgba8unorm' : navigator.gpu.getPreferredCanvasFormat();
}

/** Calls back when the canvas holds what has been submitted to it, which with WebGPU is at once. */
export function whenPresented(
  context: GPUCanvasContext & { presented?: Promise<unknown> },
  callback: () => void,
): void {
  if (context.presented) context.presented.then(callback);
  else callback();
}
