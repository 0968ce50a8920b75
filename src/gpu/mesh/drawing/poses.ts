import { AFFINE_LENGTH } from '../../../model/mesh/scene/affine';
import type { Pose } from '../../../model/mesh/scene/pose';
import type { Instance, Skin } from '../../../model/mesh/scene/types';
import { createBuffer } from '../../core/resources/buffers';
import { createTable, writeTable, type Table } from '../model/table';

/** Three rows of a transform, and then where its joints and its weights begin in the table, and how many targets it has. */
export const INSTANCE_FLOATS = 16;

/** A pose on the GPU. */
export class PoseBuffers {
  readonly instances: GPUBuffer;
  readonly table: Table;
  readonly #device: GPUDevice;
  readonly #all: Instance[];
  readonly #floats: Float32Array<ArrayBuffer>;
  readonly #firstJoints = new Map<Skin, number>();

  constructor(device: GPUDevice, all: Instance[]) {
    this.#device = device;
    this.#all = all;
    this.#floats = new Float32Array(all.length * INSTANCE_FLOATS);
    let length = 0;
    for (const [index, { skin, primitive }] of all.entries()) {
      if (skin && !this.#firstJoints.has(skin)) {
        this.#firstJoints.set(skin, length);
        length += skin.joints.length * 3;
      }
      const firstJoint = (skin && this.#firstJoints.get(skin)) ?? 0;
      this.#floats.set(
        [firstJoint, length, primitive.targets.length],
        index * INSTANCE_FLOATS + AFFINE_LENGTH,
      );
      length += primitive.targets.length;
    }
    this.table = createTable(device, length, 'pose');
    this.instances = createBuffer(device, {
      label: 'instances',
      use: 'vertex',
      size: this.#floats.byteLength,
    });
  }

  write(pose: Pose): void {
    const entries = this.table.floats;
    for (const [skin, first] of this.#firstJoints)
      pose.jointsOf(skin).forEach((joint, index) => entries.set(joint, first * 4 + index * AFFINE_LENGTH));
    for (const [index, instance] of this.#all.entries()) {
      const start = index * INSTANCE_FLOATS;
      this.#floats.set(pose.placeOf(instance), start);
      const firstWeight = this.#floats[start + AFFINE_LENGTH + 1];
      const weights = pose.weightsOf(instance);
      for (const target of instance.primitive.targets.keys())
        entries[(firstWeight + target) * 4] = weights[target] ?? 0;
    }
    writeTable(this.#device, this.table);
    this.#device.queue.writeBuffer(this.instances, 0, this.#floats);
  }

  destroy(): void {
    this.instances.destroy();
    this.table.texture.destroy();
  }
}
