import { checkChoice, checkList, checkNumber, checkPositive } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { DEPTH_FORMATS } from '../formats';
import type { ViewOptions } from '../coordinator';

/** Throws for a value that the view cannot honour. */
export function checkOptions(options: ViewOptions): void {
  const { frameloop = 'auto', colorSpace = 'srgb', maxFps, maxPixels, time, timeWrap, pixelRatio } = options;
  const { pointerSource = 'view' } = options;
  checkChoice('frameloop', frameloop, ['auto', 'always', 'demand']);
  checkChoice('colorSpace', colorSpace, ['srgb', 'display-p3']);
  if (maxFps !== undefined && maxFps !== Infinity) checkPositive('maxFps', maxFps);
  checkNumber('speed', options.speed ?? 1);
  if (maxPixels !== undefined && maxPixels !== Infinity) checkNumber('maxPixels', maxPixels, 1);
  if (time !== undefined) checkNumber('time', time);
  if (timeWrap !== undefined) checkPositive('timeWrap', timeWrap);
  if (typeof pixelRatio === 'object') checkList('pixelRatio', pixelRatio, 2, checkPositive);
  else if (pixelRatio !== undefined) checkPositive('pixelRatio', pixelRatio);
  if (pointerSource !== 'view' && pointerSource !== 'window' && !('current' in Object(pointerSource)))
    throw invalidArgument('pointerSource', 'view, window or a ref to an element', pointerSource);
  checkChoice('sampleCount', options.sampleCount ?? 1, [1, 4]);
  checkChoice('depth', options.depth ?? false, [true, false, ...DEPTH_FORMATS]);
  if (options.hdr && options.srgbEncoding) {
    throw new GpuViewError(
      'invalid-argument',
      'hdr and srgbEncoding cannot be combined: WebGPU encodes 8-bit targets only. Encode in the shader.',
    );
  }
}

/** The options that pipelines depend on. When one changes, the coordinator is made again. */
export function targetOptions({
  colorSpace = 'srgb',
  srgbEncoding = false,
  hdr = false,
  depth,
  sampleCount = 1,
}: ViewOptions) {
  const depthFormat: GPUTextureFormat | undefined = depth === true ? 'depth24plus' : depth || undefined;
  return { colorSpace, srgbEncoding, hdr, depthFormat, sampleCount };
}

export type TargetOptions = ReturnType<typeof targetOptions>;
