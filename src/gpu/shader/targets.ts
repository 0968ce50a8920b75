import { fitWithin, sameSize, scaleSize, type Size } from '../../model/geometry/size';
import { createTexture } from '../core/resources/textures';
import type { PlannedStep } from './plan';
import { isCompute } from './step';

/** The textures of passes, by name. They outlast an edit that leaves a pass's format and size alone. */
export class PassTargets {
  readonly #device: GPUDevice;
  #targets = new Map<string, { key: string; textures: GPUTexture[] }>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  sizeOf({ options: { size, scale = 1 } }: PlannedStep, view: Size): Size {
    if (size) return { width: size[0], height: size[1] };
    return fitWithin(scaleSize(view, scale), this.#device.limits.maxTextureDimension2D);
  }

  /** Makes the textures fit the steps and the view. Returns whether any that feeds back starts empty. */
  fit(steps: PlannedStep[], view: Size): boolean {
    let emptied = false;
    for (const [name, { textures }] of this.#targets) {
      if (steps.some(({ options, format }) => options.name === name && format)) continue;
      textures.forEach((texture) => texture.destroy());
      this.#targets.delete(name);
    }
    for (const step of steps) {
      const {
        options: { name: label, kind = '2d', mipmaps = false, clear = true },
        format,
        feedsBack,
      } = step;
      if (label === undefined || !format) continue;
      const size = this.sizeOf(step, view);
      const use = isCompute(step) ? 'storage' : 'render';
      const depth = kind === '3d' ? step.options.depth : undefined;
      const key = [format, use, feedsBack, kind, depth, mipmaps].join();
      const before = this.#targets.get(label);
      if (before?.key === key && sameSize(before.textures[0], size)) continue;

      const textures = Array.from({ length: feedsBack ? 2 : 1 }, () =>
        createTexture(this.#device, { ...size, depth, kind, format, use, mipmaps, label }),
      );
      before?.textures.forEach((texture) => texture.destroy());
      this.#targets.set(label, { key, textures });
      emptied ||= feedsBack || !clear;
    }
    return emptied;
  }

  get({ options }: PlannedStep, lastFrame = false): GPUTexture {
    return this.#targets.get(options.name as string)?.textures[Number(lastFrame)] as GPUTexture;
  }

  /** This frame becomes the last frame. */
  swap(): void {
    for (const { textures } of this.#targets.values()) textures.reverse();
  }

  /** Frees the textures that their passes fill afresh each time. */
  release(steps: PlannedStep[]): void {
    for (const step of steps) {
      const { name = '', clear = true } = step.options;
      if (step.feedsBack || step.advancesState || !clear) continue;
      this.#targets.get(name)?.textures.forEach((texture) => texture.destroy());
      this.#targets.delete(name);
    }
  }

  destroy(): void {
    this.fit([], { width: 1, height: 1 });
  }
}
