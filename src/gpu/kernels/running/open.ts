import { sameItems } from '../../../model/equality';
import { wholeRect } from '../../../model/geometry/rect';
import { sameSize } from '../../../model/geometry/size';
import type { GpuImage, ImageNode, OpenImageOptions } from '../../core/images/types';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { afterSubmit, temporary } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { undivided } from '../../core/resources/workload';
import { openLiveGraph } from './graph';
import { Run } from './run';

/** The widest format that every device can filter. */
const FORMAT = 'rgba16float';

/** What `openImage` does with a node. The graph runs when it is first drawn, and again when a source changes. */
export async function openGraph(
  device: GPUDevice,
  root: ImageNode,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const { mipmaps, linear, premultiply } = options;
  const graph = await openLiveGraph(device, root, { format: FORMAT, linear, premultiply }, options);
  let texture: GPUTexture | undefined;
  let drawn: unknown[] | undefined;

  const image = {
    version: 0,
    refresh(encoder: GPUCommandEncoder): GPUTexture {
      const { leaves, plan } = graph.refresh(encoder);
      const versions = [...leaves.values()].map(({ version }) => version);
      if (texture && drawn && sameItems(drawn, versions)) return texture;

      if (!texture || !sameSize(texture, plan.size)) {
        const resized = createTexture(device, {
          ...plan.size,
          format: FORMAT,
          use: 'render',
          mipmaps,
          label: 'kernel result',
        });
        if (texture) temporary(encoder, texture);
        texture = resized;
      }
      // The app may have drawn to a texture of its own earlier in this encoder.
      const readsAppTexture = [...leaves.keys()].some((leaf) => leaf instanceof GPUTexture);
      const parts = readsAppTexture ? undivided(encoder) : plan.divide(encoder, plan.size);
      try {
        const run = new Run(device, parts, plan, graph.pool, leaves);
        run.write(parts, wholeRect(plan.size), { texture, x: 0, y: 0 });
      } finally {
        graph.endRun(encoder);
      }
      generateMipmaps(device, encoder, texture);
      drawn = versions;
      image.version++;
      afterSubmit(encoder, (accepted) => accepted || (drawn = undefined));
      return texture;
    },
    destroy(): void {
      graph.destroy();
      texture?.destroy();
    },
  };
  return image;
}
