// With many views, most of a frame's JavaScript waits for memory: each view's objects have left the CPU's caches since
// the last frame. A replay touches few of them.
import type { Size } from '../../../model/geometry/size';
import { canvasPassDescriptor } from './frame';
import type { Pacing } from './timing/pacing';
import type { Surface } from './canvas/surface';

/** The key of the method by which a routine coordinator gives its `Repeatable`, if it has one. */
export const REPEATABLE = Symbol('repeatable');

/** A frame that is one pass, whose commands stay the same while only the clock moves. */
export interface Repeatable {
  record(encoder: GPURenderBundleEncoder): void;
  /** What the commands read the clock from. */
  uniform: { writeClock(time: number, deltaTime: number, index: number): void };
}

/** Draws a view's last frame again at later times, without its coordinator. */
export class Replay {
  readonly #surface: Surface;
  readonly #size: Size;
  readonly #pacing: Pacing;
  readonly #uniform: Repeatable['uniform'];
  readonly #bundles: GPURenderBundle[];

  constructor(device: GPUDevice, surface: Surface, size: Size, pacing: Pacing, frame: Repeatable) {
    const { formats, depthFormat, sampleCount } = surface.targets;
    const encoder = device.createRenderBundleEncoder({
      colorFormats: formats,
      depthStencilFormat: depthFormat,
      sampleCount,
    });
    frame.record(encoder);
    this.#bundles = [encoder.finish()];
    this.#surface = surface;
    this.#size = size;
    this.#pacing = pacing;
    this.#uniform = frame.uniform;
  }

  draw(encoder: GPUCommandEncoder): void {
    const { time, clock } = this.#pacing;
    this.#uniform.writeClock(time, clock.deltaTime, clock.index);
    const [surface, size] = [this.#surface, this.#size];
    const pass = encoder.beginRenderPass(
      canvasPassDescriptor(surface, size, surface.target(size), this.#pacing.options.clearColor),
    );
    pass.executeBundles(this.#bundles);
    pass.end();
    surface.finish(encoder, size);
  }
}
