import { sameItems } from '../../../model/equality';
import { wholeRect, type Rect } from '../../../model/geometry/rect';
import { fitWithin, sameSize, type Size } from '../../../model/geometry/size';
import { P3_PRIMARIES } from '../../../model/image/colorProfile';
import { drawReduced } from '../../core/images/reduce';
import type { FullSizeImage, GpuImage, ImageNode, OpenImageOptions } from '../../core/images/types';
import { wantsDisplayP3 } from '../../core/images/upload';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { afterSubmit, temporary } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { undivided } from '../../core/resources/workload';
import { leavesOf } from '../graph/steps';
import { openLiveGraph, type Planned } from './graph';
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
  const isAppTexture = leavesOf(root).map((leaf) => leaf instanceof GPUTexture);
  // The values of an app's own textures go to the canvas as they are.
  const primaries = wantsDisplayP3(options) && isAppTexture.includes(false) ? P3_PRIMARIES : undefined;
  const graph = await openLiveGraph(
    device,
    root,
    { format: FORMAT, linear, premultiply, primaries },
    options,
  );
  let texture: GPUTexture | undefined;
  let drawn: unknown[] | undefined;

  function createResult({ width, height }: Size, hasMipmaps = false): GPUTexture {
    const label = 'kernel result';
    return createTexture(device, {
      width,
      height,
      format: FORMAT,
      use: 'render',
      mipmaps: hasMipmaps,
      label,
    });
  }

  /** Records the filling of textures with regions of the result. */
  function write(encoder: GPUCommandEncoder, { leaves, plan }: Planned, tiles: [Rect, GPUTexture][]): void {
    const work = tiles.length === 1 ? tiles[0][0] : plan.size;
    // The app may have drawn to a texture of its own earlier in this encoder.
    const parts = isAppTexture.includes(true) ? undivided(encoder) : plan.divide(encoder, work);
    try {
      const run = new Run(device, parts, plan, graph.pool, leaves);
      for (const [region, target] of tiles)
        run.write(parts, region, { texture: target, x: region.x, y: region.y });
    } finally {
      graph.endRun(encoder);
    }
  }

  function atFullSize(planned: Planned): FullSizeImage {
    return {
      ...planned.plan.size,
      read(encoder, regions) {
        const tiles = regions.map((region): [Rect, GPUTexture] => [
          region,
          temporary(encoder, createResult(region)),
        ]);
        write(encoder, planned, tiles);
        return tiles.map(([, tile]) => tile);
      },
    };
  }

  const image = {
    version: 0,
    isWideGamut: graph.isWideGamut,
    fullSize: undefined as FullSizeImage | undefined,
    refresh(encoder: GPUCommandEncoder): GPUTexture {
      const planned = graph.refresh(encoder);
      const versions = [...planned.leaves.values()].map(({ version }) => version);
      if (texture && drawn && sameItems(drawn, versions)) return texture;

      const size = fitWithin(planned.plan.size, device.limits.maxTextureDimension2D);
      if (!texture || !sameSize(texture, size)) {
        const resized = createResult(size, mipmaps);
        if (texture) temporary(encoder, texture);
        texture = resized;
      }
      image.fullSize = sameSize(size, planned.plan.size) ? undefined : atFullSize(planned);
      if (image.fullSize) drawReduced(device, encoder, image.fullSize, texture, options);
      else write(encoder, planned, [[wholeRect(size), texture]]);
      generateMipmaps(device, encoder, texture);
      drawn = versions;
      image.isWideGamut = planned.plan.wideGamut !== undefined;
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
