import { createTexture } from '../../core/resources/textures';

/** As `gpuViewsEntry` in deform.wgsl has it. */
const WIDTH = 2048;

/** A list of four floats an entry. It is a texture, since a phone may allow no storage buffer in a vertex stage. */
export interface Table {
  texture: GPUTexture;
  floats: Float32Array<ArrayBuffer>;
}

export function createTable(device: GPUDevice, length: number, label: string): Table {
  const width = Math.min(WIDTH, Math.max(1, length));
  const height = Math.max(1, Math.ceil(length / WIDTH));
  return {
    texture: createTexture(device, { width, height, format: 'rgba32float', label }),
    floats: new Float32Array(width * height * 4),
  };
}

export function writeTable(device: GPUDevice, { texture, floats }: Table): void {
  device.queue.writeTexture({ texture }, floats, { bytesPerRow: texture.width * 16 }, [
    texture.width,
    texture.height,
  ]);
}
