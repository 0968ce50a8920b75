import { premultiply, type Color, type Rgba } from '../../../model/color';
import { wholeRect, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { resolveColor } from '../color';
import { describePass } from '../drawing/pass';
import { afterSubmit } from '../resources/recording';
import type { Resolution } from './canvas/measure';
import type { Placement } from './placement';
import type { Surface } from './surface';
import type { Pacing } from './timing/pacing';
import type { Frame } from '../coordinator';

/** All of a view that a frame is drawn with. */
export interface Stage {
  surface: Surface;
  placement: Placement;
  pacing: Pacing;
  /** Stands for the view, among those that read each other. */
  view: { readonly pacing: Pacing };
}

/** The `Frame` that a coordinator draws. It notes whether the picture depends on the clock. */
export class ViewFrame implements Frame {
  readonly encoder: GPUCommandEncoder;
  readonly size: Size;
  readonly pixelRatio: number;
  readonly stage: Stage;
  tile: Rect;
  isCapture = false;
  readsClock = false;
  #target: GPUTextureView | undefined;

  constructor(encoder: GPUCommandEncoder, stage: Stage, { size, pixelRatio }: Resolution) {
    this.encoder = encoder;
    this.size = size;
    this.pixelRatio = pixelRatio;
    this.stage = stage;
    this.tile = wholeRect(size);
  }

  get time(): number {
    this.readsClock = true;
    return this.stage.pacing.time;
  }

  get deltaTime(): number {
    this.readsClock = true;
    return this.stage.pacing.clock.deltaTime;
  }

  get index(): number {
    this.readsClock = true;
    return this.stage.pacing.clock.index;
  }

  get target(): GPUTextureView {
    const { width, height } = this.tile;
    return (this.#target ??= this.stage.surface.target(this.encoder, { width, height }));
  }

  /** Brings what the coordinator has drawn to the screen. */
  present(): void {
    if (this.#target) this.stage.surface.present(this.encoder, this.size);
  }

  // These two are bound, so that `draw({ beginPass })` works.
  beginPass = (options?: { clearColor?: Color }): GPURenderPassEncoder => {
    const { encoder, stage, tile } = this;
    const pass = encoder.beginRenderPass(describeViewPass(stage, tile, this.target, options?.clearColor));
    return describePass(pass, encoder, stage.surface.targets);
  };

  afterSubmit = (callback: (accepted: boolean) => void): void => afterSubmit(this.encoder, callback);
}

/** A pass that clears a view's target and draws to it, with the view's depth and multisampling. */
export function describeViewPass(
  stage: Stage,
  { width, height }: Size,
  target: GPUTextureView,
  clearColor = stage.pacing.options.clearColor,
): GPURenderPassDescriptor {
  const clearValue =
    clearColor === undefined ? undefined : premultiply(colorOn(stage, clearColor, 'clearColor'));
  const { depth, samples } = stage.surface.attachments({ width, height });
  const attachment: GPURenderPassColorAttachment = samples
    ? { view: samples, resolveTarget: target, clearValue, loadOp: 'clear', storeOp: 'discard' }
    : { view: target, clearValue, loadOp: 'clear', storeOp: 'store' };
  return { colorAttachments: [attachment], depthStencilAttachment: depth };
}

/** A colour as the numbers to write for it. */
export function colorOn(
  { surface: { colorSpace, options }, placement: { theme } }: Stage,
  color: Color,
  name = 'color',
  { linear = options.srgbEncoding } = {},
): Rgba {
  const encoding = { colorSpace, linear, isUnbounded: options.hdr };
  return resolveColor(name, color, encoding, theme && ((text) => theme.resolve(text)));
}
