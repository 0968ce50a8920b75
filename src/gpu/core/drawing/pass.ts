import { premultiply, type Color } from '../../../model/color';
import { resolveColor } from '../color';
import { hasDepth, hasStencil } from '../formats';

/** What a pass draws to, and so what its pipelines must be made for. */
export interface PassFormats {
  formats: GPUTextureFormat[];
  depthFormat?: GPUTextureFormat;
  sampleCount: number;
}

/** What a render pass draws to, and what becomes of its old contents. */
export interface RenderPassOptions {
  /** One texture for each `@location` of the fragment shader. Default: none. */
  color?: GPUTexture | readonly GPUTexture[];
  /** A depth or stencil texture. Depth is cleared to 1, and stencil to 0. */
  depth?: GPUTexture;
  /** Where multisampled colour textures resolve to. */
  resolve?: GPUTexture | readonly GPUTexture[];
  /** Default: transparent. */
  clearColor?: Color;
  /** Draws over what the textures hold, in place of clearing them. Default: `false`. */
  keep?: boolean;
  /** Names the pass in GPU errors. */
  label?: string;
}

const ORIGIN = Symbol('origin');
type DescribedPass = GPURenderPassEncoder & {
  [ORIGIN]?: { encoder: GPUCommandEncoder; targets: PassFormats };
};

/** Notes what WebGPU does not tell of a pass. */
export function describePass(
  pass: DescribedPass,
  encoder: GPUCommandEncoder,
  targets: PassFormats,
): GPURenderPassEncoder {
  pass[ORIGIN] = { encoder, targets };
  return pass;
}

export function originOf(pass: DescribedPass): DescribedPass[typeof ORIGIN] {
  return pass[ORIGIN];
}

/** Begins a pass that draws to textures. */
export function beginRenderPass(
  encoder: GPUCommandEncoder,
  options: RenderPassOptions,
): GPURenderPassEncoder {
  const { depth, clearColor = [0, 0, 0, 0], keep, label } = options;
  const [colors, resolves] = [options.color, options.resolve].map((textures) => [textures ?? []].flat());
  const loadOp = keep ? 'load' : 'clear';
  const pass = encoder.beginRenderPass({
    label,
    colorAttachments: colors.map((texture, index) => ({
      view: firstLevelOf(texture),
      resolveTarget: resolves[index] && firstLevelOf(resolves[index]),
      clearValue: premultiply(
        resolveColor('clearColor', clearColor, {
          linear: texture.format.endsWith('-srgb'),
          isUnbounded: !texture.format.includes('unorm'),
        }),
      ),
      loadOp,
      storeOp: 'store',
    })),
    depthStencilAttachment: depth && depthAttachment(depth, loadOp, 'store'),
  });
  const formats = colors.map(({ format }) => format);
  return describePass(pass, encoder, {
    formats,
    depthFormat: depth?.format,
    sampleCount: (colors[0] ?? depth)?.sampleCount ?? 1,
  });
}

export function depthAttachment(
  texture: GPUTexture,
  load: GPULoadOp,
  store: GPUStoreOp,
): GPURenderPassDepthStencilAttachment {
  return {
    view: firstLevelOf(texture),
    ...(hasDepth(texture.format) && { depthClearValue: 1, depthLoadOp: load, depthStoreOp: store }),
    ...(hasStencil(texture.format) && { stencilLoadOp: load, stencilStoreOp: store }),
  };
}

export function formatsText({ formats, depthFormat, sampleCount }: PassFormats): string {
  return `${formats.join(' + ') || 'no colour'}, ${depthFormat ?? 'no depth'} and a sampleCount of ${sampleCount}`;
}

function firstLevelOf(texture: GPUTexture): GPUTextureView {
  return texture.createView({ mipLevelCount: 1 });
}
