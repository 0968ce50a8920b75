import { checkChoice } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { BLEND_OVER, type RenderState } from '../pipelines/pipelines';
import { DEPTH_FORMATS, hasDepth, hasStencil } from '../formats';
import type { Include } from '../library/library';
import type { Geometry } from './geometry';
import { kindOf, type Located } from './vertices';

/** `alpha` is for straight colour, and `premultiplied`, `additive` and `multiply` for premultiplied. */
export type Blend = 'none' | 'alpha' | 'premultiplied' | 'additive' | 'multiply' | GPUBlendState;

/** A colour attachment whose blending or mask differs from the others. */
export interface ColorTarget {
  /** Of the texture that is drawn to. */
  format: GPUTextureFormat;
  /** Default: the pipeline's. */
  blend?: Blend;
  /** Default: the pipeline's. */
  writeMask?: string;
}

/** A render pipeline in one description. Only `shader` is required. */
export interface RenderPipelineOptions {
  /** Standard WGSL. With no `@fragment` function, the pipeline writes only depth and stencil. */
  shader: string;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: readonly Include[];
  /** Default: the only `@vertex` function. */
  vertexEntry?: string;
  /** Default: the only `@fragment` function. */
  fragmentEntry?: string;
  /** Values for `override` declarations, by name. */
  constants?: Record<string, number | boolean>;
  /** Its attributes go to the vertex shader's inputs of the same names. */
  geometry?: Geometry;
  /** Default: `triangle-list`. */
  topology?: GPUPrimitiveTopology;
  /** Default: `none`. */
  cull?: GPUCullMode;
  /** Default: `ccw`. */
  frontFace?: GPUFrontFace;
  /** One for each `@location` of the fragment shader. Default: the view's, whose depth and samples then apply too. */
  targets?: readonly (GPUTextureFormat | ColorTarget)[];
  /** Default: `none`. */
  blend?: Blend;
  /** The channels to write. Default: `rgba`. */
  writeMask?: string;
  /** Default: a test of `less` that writes, if the view has depth. */
  depth?: {
    /** Default: the view's. */
    format?: GPUTextureFormat;
    /** Default: `less`. */
    compare?: GPUCompareFunction;
    /** Default: `true`. */
    write?: boolean;
    /** Pushes depth away by so many of its smallest steps, and by so many times its slope. Defaults: 0. */
    bias?: number;
    slopeBias?: number;
  };
  /** For both faces, unless `back` is given. The reference value goes with each draw. */
  stencil?: GPUStencilFaceState & { back?: GPUStencilFaceState; readMask?: number; writeMask?: number };
  /** Default: the view's, or 1. */
  sampleCount?: number;
  /** Default: `false`. */
  alphaToCoverage?: boolean;
  /** Names the pipeline in GPU errors. */
  label?: string;
}

/** What a view's context says of its pass. */
export interface ViewFormats {
  format?: GPUTextureFormat;
  depthFormat?: GPUTextureFormat;
  sampleCount?: number;
}

const ADD: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one' };
const BLENDS: Record<string, GPUBlendState | undefined> = {
  none: undefined,
  alpha: { ...BLEND_OVER, color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' } },
  premultiplied: BLEND_OVER,
  additive: { color: ADD, alpha: ADD },
  multiply: {
    color: { srcFactor: 'dst', dstFactor: 'one-minus-src-alpha' },
    alpha: { srcFactor: 'zero', dstFactor: 'one' },
  },
};

/** The fixed state that the options come to. `outputs` is missing where there is no fragment stage. */
export function resolveState(
  options: RenderPipelineOptions,
  view: ViewFormats,
  outputs: Located[] | undefined,
): RenderState {
  const { topology = 'triangle-list', cull = 'none', frontFace, geometry, alphaToCoverage, label } = options;
  const inherited = options.targets || (!outputs && options.depth?.format) ? {} : view;
  const sampleCount = checkChoice('sampleCount', options.sampleCount ?? inherited.sampleCount ?? 1, [1, 4]);
  if (alphaToCoverage && sampleCount === 1) throw mismatch('alphaToCoverage needs a sampleCount of 4.');
  const targets = (options.targets ?? (inherited.format ? [inherited.format] : [])).map((target, index) =>
    resolveTarget(target, options, outputs, index),
  );
  const stray = outputs?.find(({ location }) => location >= targets.length);
  if (stray)
    throw mismatch(
      `The fragment shader writes ${stray.name} to @location(${stray.location}), but there are ${targets.length} targets. Add its format to targets.`,
    );

  const depthStencil = resolveDepth(options, options.depth?.format ?? inherited.depthFormat);
  if (targets.length === 0 && !depthStencil)
    throw mismatch('The pipeline draws to nothing. Give it targets, or a depth format.');
  return {
    label,
    targets: outputs || targets.length > 0 ? targets : undefined,
    depthStencil,
    primitive: {
      topology: checkChoice('topology', topology, [
        'point-list',
        'line-list',
        'line-strip',
        'triangle-list',
        'triangle-strip',
      ]),
      stripIndexFormat: topology.endsWith('strip') ? geometry?.indices?.format : undefined,
      cullMode: checkChoice('cull', cull, ['none', 'front', 'back']),
      frontFace,
    },
    multisample: { count: sampleCount, alphaToCoverageEnabled: alphaToCoverage },
  };
}

function resolveTarget(
  target: GPUTextureFormat | ColorTarget,
  options: RenderPipelineOptions,
  outputs: Located[] | undefined,
  index: number,
): GPUColorTargetState {
  const output = outputs?.find(({ location }) => location === index);
  const given: ColorTarget = typeof target === 'string' ? { format: target } : target;
  const {
    format,
    blend = options.blend ?? 'none',
    writeMask = options.writeMask ?? (outputs ? 'rgba' : ''),
  } = given;
  if (typeof writeMask !== 'string' || /[^rgba]/.test(writeMask))
    throw invalidArgument('writeMask', 'some of the letters rgba', writeMask);
  const channels = /^(rgb10a2|rg11b|bgra|rgba|rg|r)/.exec(format)?.[0].replace(/\d/g, '').length ?? 0;
  if (writeMask && !output)
    throw mismatch(
      `Target ${index} is ${format}, but the fragment shader writes nothing to @location(${index}).`,
    );
  if (
    output &&
    (output.kind !== kindOf(format) || Number(/^vec(\d)/.exec(output.type)?.[1] ?? 1) < channels)
  ) {
    throw mismatch(
      `The fragment shader writes ${output.name} as ${output.type}, which does not fill the target format ${format}.`,
    );
  }
  return {
    format,
    blend: typeof blend === 'string' ? BLENDS[checkChoice('blend', blend, Object.keys(BLENDS))] : blend,
    writeMask: [...writeMask].reduce((mask, letter) => mask | (1 << 'rgba'.indexOf(letter)), 0),
  };
}

function resolveDepth(
  { depth, stencil }: RenderPipelineOptions,
  format?: GPUTextureFormat,
): GPUDepthStencilState | undefined {
  if (depth && !format) throw mismatch('depth has no format. Give it one, or set depth on the view.');
  if (stencil && !(format && hasStencil(format)))
    throw mismatch(`stencil needs a format such as depth24plus-stencil8, but there is ${format ?? 'none'}.`);
  if (!format) return undefined;
  const { compare = 'less', write = true, bias, slopeBias } = depth ?? {};
  const { back, readMask, writeMask, ...front } = stencil ?? {};
  return {
    format: checkChoice('depth.format', format, DEPTH_FORMATS),
    ...(hasDepth(format) && {
      depthCompare: compare,
      depthWriteEnabled: write,
      depthBias: bias,
      depthBiasSlopeScale: slopeBias,
    }),

    stencilFront: front,
    stencilBack: back ?? front,
    stencilReadMask: readMask,
    stencilWriteMask: writeMask,
  };
}

function mismatch(message: string): GpuViewError {
  return new GpuViewError('pipeline-mismatch', message);
}
