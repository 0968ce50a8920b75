// Sorting cannot order surfaces that cross or enclose each other, so translucent ones are peeled by depth instead.
import type { Size } from '../../../model/geometry/size';
import { depthAttachment } from '../../core/drawing/pass';
import { createTexture } from '../../core/resources/textures';
import { PEEL_FORMATS, type Resources } from './draws';
import type { Stage } from './stage';

/** This many of the nearest layers are in their exact order. Any behind them are blended first, as they come. */
const LAYERS = 5;
/** Nearer than any surface, in the units of layers.wgsl. */
const BEFORE_ALL = 8;

export class Peeling {
  readonly #layers: GPUTexture[];
  /** What lies before the first layer, and behind the last. */
  readonly #ends: GPUTexture[];
  readonly #depth: GPUTexture;
  readonly #bundles: GPURenderBundle[];

  constructor(device: GPUDevice, stage: Stage, shared: Resources, size: Size) {
    const { color: format, depth } = PEEL_FORMATS;
    this.#layers = Array.from({ length: LAYERS }, () =>
      createTexture(device, { ...size, format, use: 'render', label: 'layer' }),
    );
    this.#depth = createTexture(device, { ...size, format: depth, label: 'layer depth' });
    this.#ends = [BEFORE_ALL, 0].map((nearness) => {
      const texture = createTexture(device, { width: 1, height: 1, format });
      device.queue.writeTexture({ texture }, Float32Array.of(nearness), {}, [1, 1]);
      return texture;
    });
    this.#bundles = this.#layers.map((_, index) => {
      const encoder = device.createRenderBundleEncoder({ colorFormats: [format], depthStencilFormat: depth });
      stage.record(encoder, 'peel', { ...shared, layerBefore: this.#layers[index - 1] ?? this.#ends[0] });
      return encoder.finish();
    });
  }

  /** Finds the depth of each layer. */
  peel(encoder: GPUCommandEncoder): void {
    for (const [index, layer] of this.#layers.entries()) {
      const pass = encoder.beginRenderPass({
        label: 'peel',
        colorAttachments: [{ view: layer.createView(), loadOp: 'clear', storeOp: 'store' }],
        depthStencilAttachment: depthAttachment(this.#depth, 'clear', 'discard'),
      });
      pass.executeBundles([this.#bundles[index]]);
      pass.end();
    }
  }

  /** Draws the translucent batches once for each layer, from the back. */
  recordLayers(encoder: GPURenderBundleEncoder, stage: Stage, shared: Resources): void {
    const bounds = [this.#ends[0], ...this.#layers, this.#ends[1]];
    for (let index = LAYERS; index >= 0; index--)
      stage.record(encoder, 'layer', {
        ...shared,
        layerBefore: bounds[index],
        layerItself: bounds[index + 1],
      });
  }

  destroy(): void {
    for (const texture of [...this.#layers, ...this.#ends, this.#depth]) texture.destroy();
  }
}
