import type { Color, Rgba } from '../../model/color';
import { GpuViewError } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { resolveColor } from '../core/color';
import { checkDevice } from '../core/device/checkDevice';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { beginTexturePass, withCover } from '../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../core/pipelines/pipelines';
import { inlineData } from '../core/resources/recording';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import type { HistogramBuffer } from './buffer';
import draw from './draw.wgsl?raw';
import layout from './layout.wgsl?raw';
import { resolveAppearance, type HistogramAppearance } from './appearance';

/** What a `HistogramRenderer` draws to. */
export interface HistogramRendererOptions {
  /** Of what it draws to. Default: `rgba8unorm`. */
  format?: GPUTextureFormat;
  /** Of what it draws to. Default: `srgb`. */
  colorSpace?: PredefinedColorSpace;
  /** Whether what is drawn is taken as linear light. Default: for an sRGB format. */
  srgbEncoding?: boolean;
  /** Of the view that it draws to, if that has depth. */
  depthFormat?: GPUTextureFormat;
  /** Of what it draws to. Default: 1. */
  sampleCount?: number;
  /** That of the view that it draws to, which knows the page's theme. Default: colours that need no element. */
  resolveColor?: CoordinatorContext['resolveColor'];
}

/** Draws a histogram straight from its GPU buffer. It holds nothing that needs destroying. */
export class HistogramRenderer {
  readonly #device: GPUDevice;
  readonly #format: GPUTextureFormat;
  readonly #bind: Binder;
  readonly #resolveColor: (color: Color, name: string) => Rgba;

  /** Inside a coordinator, pass its context as the options. */
  static async create(device: GPUDevice, options: HistogramRendererOptions = {}): Promise<HistogramRenderer> {
    checkDevice(device);
    const { format = 'rgba8unorm', colorSpace, srgbEncoding = format.endsWith('-srgb') } = options;
    const blend = format.includes('32') ? undefined : BLEND_OVER;
    const pipeline = await getRenderPipeline(device, withCover(layout + draw), {
      ...viewState(options),
      targets: [{ format, blend }],
    });
    const encoding = { colorSpace, linear: srgbEncoding, isUnbounded: format.includes('float') };
    const toColor = (color: Color, name: string): Rgba =>
      options.resolveColor?.(color, name, encoding) ?? resolveColor(name, color, encoding);
    return new HistogramRenderer(device, createBinder(device, pipeline), format, toColor);
  }

  private constructor(
    device: GPUDevice,
    bind: Binder,
    format: GPUTextureFormat,
    toColor: (color: Color, name: string) => Rgba,
  ) {
    this.#device = device;
    this.#format = format;
    this.#bind = bind;
    this.#resolveColor = toColor;
  }

  /** Draws to a view, from a coordinator's `draw`. */
  draw(frame: Frame, histogram: HistogramBuffer, appearance: HistogramAppearance = {}): void {
    this.#record(frame.encoder, () => frame.beginPass(), frame.size, frame.pixelRatio, histogram, appearance);
  }

  /** Records a pass that fills a texture with the graph. */
  encode(
    encoder: GPUCommandEncoder,
    target: GPUTexture,
    histogram: HistogramBuffer,
    appearance: HistogramAppearance = {},
  ): void {
    if (target.format !== this.#format) {
      throw new GpuViewError(
        'invalid-argument',
        `The target is ${target.format}, but the renderer was made for ${this.#format}.`,
      );
    }
    const begin = (): GPURenderPassEncoder =>
      beginTexturePass(encoder, target.createView({ mipLevelCount: 1 }), 'histogram');
    this.#record(encoder, begin, target, 1, histogram, appearance);
  }

  #record(
    encoder: GPUCommandEncoder,
    begin: () => GPURenderPassEncoder,
    { width, height }: Size,
    pixelRatio: number,
    { buffer, bins }: HistogramBuffer,
    appearance: HistogramAppearance,
  ): void {
    const { colors, switches } = resolveAppearance(appearance, this.#resolveColor);
    const values = new Float32Array([...colors, width, height, pixelRatio, bins, ...switches]);
    const uniforms = inlineData(this.#device, encoder, values);
    const pass = begin();
    this.#bind(pass, [uniforms, buffer]);
    pass.draw(3);
    pass.end();
  }
}
