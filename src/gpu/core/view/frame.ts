import { premultiply, type Color } from '../../../model/color';
import type { Size } from '../../../model/geometry/size';
import { describePass } from '../drawing/pass';
import { afterSubmit } from '../resources/recording';
import type { Resolution } from './canvas/measure';
import type { Pacing } from './timing/pacing';
import type { Surface } from './canvas/surface';
import type { Frame } from '../coordinator';

/** The `Frame` that a coordinator draws. It notes whether the picture depends on the clock. */
export class ViewFrame implements Frame {
  readonly encoder: GPUCommandEncoder;
  readonly size: Size;
  readonly pixelRatio: number;
  isCapture = false;
  readsClock = false;
  readonly #surface: Surface;
  readonly #pacing: Pacing;
  #target: GPUTextureView | undefined;

  constructor(encoder: GPUCommandEncoder, surface: Surface, resolution: Resolution, pacing: Pacing) {
    this.encoder = encoder;
    this.size = resolution.size;
    this.pixelRatio = resolution.pixelRatio;
    this.#surface = surface;
    this.#pacing = pacing;
  }

  get time(): number {
    this.readsClock = true;
    return this.#pacing.time;
  }

  get deltaTime(): number {
    this.readsClock = true;
    return this.#pacing.clock.deltaTime;
  }

  get index(): number {
    this.readsClock = true;
    return this.#pacing.clock.index;
  }

  get target(): GPUTextureView {
    return (this.#target ??= this.#surface.target(this.size));
  }

  /** Called once the coordinator has drawn. */
  end(): void {
    if (this.#target) this.#surface.finish(this.encoder, this.size);
  }

  // These two are bound, so that `draw({ beginPass })` works.
  beginPass = (options?: { clearColor?: Color }): GPURenderPassEncoder => {
    const color = options?.clearColor ?? this.#pacing.options.clearColor;
    const pass = this.encoder.beginRenderPass(
      canvasPassDescriptor(this.#surface, this.size, this.target, color),
    );
    return describePass(pass, this.encoder, this.#surface.targets);
  };

  afterSubmit = (callback: (accepted: boolean) => void): void => afterSubmit(this.encoder, callback);
}

/** A pass that clears a canvas's target and draws to it, with the view's depth and multisampling. */
export function canvasPassDescriptor(
  surface: Surface,
  size: Size,
  target: GPUTextureView,
  clearColor: Color | undefined,
): GPURenderPassDescriptor {
  const clearValue =
    clearColor === undefined ? undefined : premultiply(surface.resolveColor(clearColor, 'clearColor'));
  const { depth, samples } = surface.attachments(size);
  const attachment: GPURenderPassColorAttachment = samples
    ? { view: samples, resolveTarget: target, clearValue, loadOp: 'clear', storeOp: 'discard' }
    : { view: target, clearValue, loadOp: 'clear', storeOp: 'store' };
  return { colorAttachments: [attachment], depthStencilAttachment: depth };
}
