import { sameValue } from '../../../model/equality';
import { createBuffer, type BufferOptions } from '../../core/resources/buffers';
import { afterSubmit } from '../../core/resources/recording';
import { createTexture, type TextureOptions } from '../../core/resources/textures';

type Held = GPUTexture | GPUBuffer;
type Labelled<Options> = Options & { label: string };

/** The textures and buffers that a view keeps from one picture to the next, each known by its label. */
export class Holdings {
  readonly #device: GPUDevice;
  readonly #held = new Map<string, { options: unknown; resource: Held }>();
  readonly #used = new Set<string>();
  readonly #contents = new WeakMap<Held, unknown>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** The same texture as last time, unless the options have changed. */
  texture(options: Labelled<TextureOptions>): GPUTexture {
    return this.#keep(options, () => createTexture(this.#device, options));
  }

  /** The same buffer as last time, unless the options have changed. */
  buffer(options: Labelled<BufferOptions>): GPUBuffer {
    return this.#keep(options, () => createBuffer(this.#device, options));
  }

  /** Calls `fill`, unless the resource still holds what was made from the same ingredients. */
  refresh(encoder: GPUCommandEncoder, resource: Held, ingredients: unknown[], fill: () => void): void {
    if (sameValue(this.#contents.get(resource), ingredients)) return;
    fill();
    this.#contents.set(resource, ingredients);
    afterSubmit(encoder, (accepted) => {
      if (!accepted) this.#contents.delete(resource);
    });
  }

  /** Frees whatever was not asked for since the last call. */
  freeUnused(): void {
    for (const [label, { resource }] of this.#held) {
      if (this.#used.has(label)) continue;
      resource.destroy();
      this.#held.delete(label);
    }
    this.#used.clear();
  }

  destroy(): void {
    this.#used.clear();
    this.freeUnused();
  }

  #keep<Resource extends Held>(options: { label: string }, create: () => Resource): Resource {
    this.#used.add(options.label);
    const before = this.#held.get(options.label);
    if (before && sameValue(before.options, options)) return before.resource as Resource;
    const resource = create();
    before?.resource.destroy();
    this.#held.set(options.label, { options, resource });
    return resource;
  }
}
