// With many views, most of a frame's JavaScript waits for memory: each view's objects have left the CPU's caches since
// the last frame. A replay touches few of them.
import type { Size } from '../../../model/geometry/size';
import { describeViewPass, type Stage } from './frame';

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
  readonly #stage: Stage;
  readonly #size: Size;
  readonly #uniform: Repeatable['uniform'];
  readonly #bundles: GPURenderBundle[];

  constructor(stage: Stage, size: Size, frame: Repeatable) {
    const { formats, depthFormat, sampleCount } = stage.surface.targets;
    const encoder = stage.surface.device.createRenderBundleEncoder({
      colorFormats: formats,
      depthStencilFormat: depthFormat,
      sampleCount,
    });
    frame.record(encoder);
    this.#bundles = [encoder.finish()];
    this.#stage = stage;
    this.#size = size;
    this.#uniform = frame.uniform;
  }

  draw(encoder: GPUCommandEncoder): void {
    const { surface, pacing } = this.#stage;
    const size = this.#size;
    this.#uniform.writeClock(pacing.time, pacing.clock.deltaTime, pacing.clock.index);
    const pass = encoder.beginRenderPass(describeViewPass(this.#stage, size, surface.target(encoder, size)));
    pass.executeBundles(this.#bundles);
    pass.end();
    surface.present(encoder, size);
  }
}
