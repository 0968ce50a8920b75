import { OPEN_IMAGE, type GpuImage, type ImageNode, type OpenImageOptions, type ViewRole } from './types';

/** A view, as the source of the one who leads it. */
export class LedView implements ImageNode {
  readonly #view: ImageNode;
  readonly #role: ViewRole;

  constructor(view: ImageNode, role: ViewRole) {
    this.#view = view;
    this.#role = role;
  }

  [OPEN_IMAGE](device: GPUDevice, options: OpenImageOptions): Promise<GpuImage> {
    return this.#view[OPEN_IMAGE](device, { ...options, role: this.#role });
  }
}
