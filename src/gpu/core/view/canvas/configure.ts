import type { Warning } from '../../../../model/errors';
import { isCompatibilityMode } from '../../device/request';
import type { TargetOptions } from '../options';

/** How a canvas was configured, which may be less than was asked for. */
export interface Configured {
  configuration: GPUCanvasConfiguration;
  colorSpace: PredefinedColorSpace;
  /** What it had to do without. */
  warnings: Warning[];
}

const NO_HDR: Warning = {
  code: 'hdr-unavailable',
  message: 'This browser or GPU cannot show hdr here, so the view draws in the standard range.',
};
const NO_WIDE_GAMUT: Warning = {
  code: 'color-space-unavailable',
  message: 'This browser has no display-p3 canvas, so the view draws in sRGB.',
};

export function configureCanvas(
  context: GPUCanvasContext,
  device: GPUDevice,
  options: TargetOptions,
): Configured {
  const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const standard: GPUCanvasConfiguration = {
    device,
    format: navigator.gpu.getPreferredCanvasFormat(),
    usage: RENDER_ATTACHMENT | COPY_SRC,
    alphaMode: 'premultiplied',
    colorSpace: options.colorSpace,
  };
  if (options.srgbEncoding && isCompatibilityMode(device)) {
    // There a texture has one format only, so `SrgbStandIn` copies into the canvas.
    standard.format = 'rgba8unorm';
    standard.usage = COPY_SRC | COPY_DST;
  } else if (options.srgbEncoding) {
    standard.viewFormats = [`${standard.format}-srgb` as GPUTextureFormat];
  }
  const extended: GPUCanvasConfiguration = {
    ...standard,
    format: 'rgba16float',
    toneMapping: { mode: 'extended' },
  };
  // Compatibility mode cannot multisample floats.
  const canUseFloats = options.sampleCount === 1 || !isCompatibilityMode(device);
  const isExtended = options.hdr && canUseFloats && accepts(context, extended);
  if (!isExtended) context.configure(standard);
  const configuration = isExtended ? extended : standard;

  // A browser leaves out of its answer what it does not know.
  const applied = context.getConfiguration?.() ?? configuration;
  const colorSpace = applied.colorSpace ?? 'srgb';
  const warnings = [];
  if (options.hdr && applied.toneMapping?.mode !== 'extended') warnings.push(NO_HDR);
  if (colorSpace !== options.colorSpace) warnings.push(NO_WIDE_GAMUT);
  return { configuration, colorSpace, warnings };
}

function accepts(context: GPUCanvasContext, configuration: GPUCanvasConfiguration): boolean {
  try {
    context.configure(configuration);
    return true;
  } catch {
    return false;
  }
}
