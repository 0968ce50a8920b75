import { GpuViewError, type Warning } from '../../../../model/errors';
import { sameSize, type Size } from '../../../../model/geometry/size';
import { resolveColor } from '../../color';
import { isCompatibilityMode } from '../../device/request';
import type { PassFormats } from '../../drawing/pass';
import { ViewAttachments, type Attachments } from './attachments';
import { configureCanvas } from './configure';
import type { TargetOptions } from '../options';
import { SrgbStandIn } from './srgbStandIn';
import { Theme } from './theme';
import type { CoordinatorContext } from '../../coordinator';

/** A canvas configured for one device. */
export interface Surface {
  canvas: HTMLCanvasElement;
  colorSpace: PredefinedColorSpace;
  /** The format that pipelines draw to. */
  format: GPUTextureFormat;
  /** What a pass on this surface draws to. */
  targets: PassFormats;
  /** The depth and multisampled textures that go with a frame of this size. */
  attachments(size: Size): Attachments;
  /** What the canvas lacks of the options. */
  warnings: Warning[];
  /** The canvas's texture for this frame. */
  acquire(size: Size): GPUTexture;
  /** What to draw this frame to, in `format`. */
  target(size: Size): GPUTextureView;
  /** Records whatever it takes to bring the target to the canvas. */
  finish(encoder: GPUCommandEncoder, size: Size): void;
  theme: Theme;
  resolveColor: CoordinatorContext['resolveColor'];
  clear(): void;
  /** Gives back the memory of its pictures, until the next frame. */
  release(): void;
  destroy(): void;
}

export function createSurface(
  canvas: HTMLCanvasElement,
  device: GPUDevice,
  options: TargetOptions,
  onThemeChange: () => void,
): Surface {
  const { srgbEncoding, depthFormat, sampleCount } = options;
  const context = canvas.getContext('webgpu');
  if (!context) {
    throw new GpuViewError(
      'canvas-in-use',
      'This canvas already has a 2D or WebGL context. Give the view its own.',
    );
  }
  const { configuration, colorSpace, warnings } = configureCanvas(context, device, options);
  const format = srgbEncoding ? (`${configuration.format}-srgb` as GPUTextureFormat) : configuration.format;
  // Leaving this out where it is not needed saves time in every frame.
  const view = srgbEncoding ? { format } : undefined;
  const standIn = srgbEncoding && isCompatibilityMode(device) ? new SrgbStandIn(device) : undefined;
  const targets = { formats: [format], depthFormat, sampleCount };
  const attachments = new ViewAttachments(device, targets);
  const theme = new Theme(canvas, onThemeChange);
  let current: Size | undefined;

  const acquire = (size: Size): GPUTexture => {
    // Resizing blanks a canvas, so it happens only here, in the frame that draws it again.
    if (!sameSize(current, size)) {
      canvas.width = size.width;
      canvas.height = size.height;
      current = size;
    }
    return context.getCurrentTexture();
  };

  return {
    canvas,
    colorSpace,
    format,
    targets,
    warnings,
    attachments: (size) => attachments.fit(size),
    acquire,
    target: (size) => (standIn?.fit(size) ?? acquire(size)).createView(view),
    finish: (encoder, size) => standIn?.copyTo(encoder, acquire(size)),
    theme,
    resolveColor: (color, name = 'color', { linear = srgbEncoding } = {}) =>
      resolveColor(name, color, { colorSpace, linear, isUnbounded: options.hdr }, (text) =>
        theme.resolve(text),
      ),
    clear: () => context.configure(configuration),
    release() {
      canvas.width = canvas.height = 1;
      current = undefined;
      attachments.destroy();
      standIn?.destroy();
    },
    destroy() {
      theme.destroy();
      attachments.destroy();
      standIn?.destroy();
      context.unconfigure();
    },
  };
}
