import { GpuViewError, type Warning } from '../../../../model/errors';
import { sameSize, type Size } from '../../../../model/geometry/size';
import { canvasContextFor, canvasFormatFor } from '../../canvasContext';
import { isCompatibilityMode } from '../../device/request';
import type { TargetOptions } from '../options';

/** A canvas configured for one device, which may offer less than was asked for. */
export interface Screen {
  /** Of its textures, which is never an sRGB format. */
  format: GPUTextureFormat;
  colorSpace: PredefinedColorSpace;
  /** What it had to do without. */
  warnings: Warning[];
  /** Its texture for this frame. */
  acquire(size: Size): GPUTexture;
  clear(): void;
  /** Gives back its memory, until the next frame. */
  release(): void;
  destroy(): void;
}

const NO_HDR: Warning = {
  code: 'hdr-unavailable',
  message: 'This browser or GPU cannot show hdr here, so the view draws in the standard range.',
};
const NO_WIDE_GAMUT: Warning = {
  code: 'color-space-unavailable',
  message: 'This browser has no display-p3 canvas, so the view draws in sRGB.',
};

/** Compatibility mode cannot multisample floats. */
export function canDrawFloats(device: GPUDevice, { sampleCount }: TargetOptions): boolean {
  return sampleCount === 1 || !isCompatibilityMode(device);
}

export function createScreen(canvas: HTMLCanvasElement, device: GPUDevice, options: TargetOptions): Screen {
  const context = canvasContextFor(device, canvas);
  if (!context) {
    throw new GpuViewError(
      'canvas-in-use',
      'This canvas already has a context of another kind. Give the view its own.',
    );
  }
  const configuration = configure(context, device, options);
  // A browser leaves out of its answer what it does not know.
  const applied = context.getConfiguration?.() ?? configuration;
  const colorSpace = applied.colorSpace ?? 'srgb';
  const warnings = [];
  if (options.hdr && applied.toneMapping?.mode !== 'extended') warnings.push(NO_HDR);
  if (colorSpace !== options.colorSpace) warnings.push(NO_WIDE_GAMUT);
  let current: Size | undefined;

  return {
    format: configuration.format,
    colorSpace,
    warnings,
    acquire(size) {
      // Resizing blanks a canvas, so it happens only here, in the frame that draws it again.
      if (!sameSize(current, size)) {
        canvas.width = size.width;
        canvas.height = size.height;
        current = size;
      }
      return context.getCurrentTexture();
    },
    clear: () => context.configure(configuration),
    release() {
      canvas.width = canvas.height = 1;
      context.configure(configuration);
      current = undefined;
    },
    destroy: () => context.unconfigure(),
  };
}

function configure(
  context: GPUCanvasContext,
  device: GPUDevice,
  options: TargetOptions,
): GPUCanvasConfiguration {
  const standard: GPUCanvasConfiguration = {
    device,
    format: canvasFormatFor(device),
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    alphaMode: 'premultiplied',
    colorSpace: options.colorSpace,
  };
  if (options.srgbEncoding && !isCompatibilityMode(device))
    standard.viewFormats = [`${standard.format}-srgb` as GPUTextureFormat];
  const extended: GPUCanvasConfiguration = {
    ...standard,
    format: 'rgba16float',
    toneMapping: { mode: 'extended' },
  };
  if (options.hdr && canDrawFloats(device, options) && accepts(context, extended)) return extended;
  context.configure(standard);
  return standard;
}

function accepts(context: GPUCanvasContext, configuration: GPUCanvasConfiguration): boolean {
  try {
    context.configure(configuration);
    return true;
  } catch {
    return false;
  }
}
