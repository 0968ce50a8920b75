import { sameValue } from '../../../model/equality';
import { wholeRect, type Rect } from '../../../model/geometry/rect';
import { fitWithin, sameSize, type Size } from '../../../model/geometry/size';
import { P3_PRIMARIES } from '../../../model/image/colorProfile';
import { drawReduced } from '../../core/images/reduce';
import { wantsDisplayP3 } from '../../core/images/sources';
import type { FullSizeImage, GpuImage, ImageNode, OpenImageOptions } from '../../core/images/types';
import { Run, type Workspace } from '../../core/passes/run';
import { leavesOf, wideGamutIn } from '../../core/passes/sources';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { afterSubmit, temporary } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { undivided } from '../../core/resources/workload';
import { divide, openLiveGraph } from './graph';

/** The widest format that every device can filter. */
const FILTERABLE = 'rgba16float';

/** What `openImage` does with a node. The graph runs when it is first drawn, and again when a source changes. */
export async function openGraph(
  device: GPUDevice,
  root: ImageNode,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const { mipmaps, linear, premultiply } = options;
  // A live result is shared with readers that filter it.
  const isExact = options.precision === 'exact' && !options.onChange && !mipmaps;
  const format = isExact ? 'rgba32float' : FILTERABLE;
  const isAppTexture = leavesOf(root).map((leaf) => leaf instanceof GPUTexture);
  // The values of an app's own textures go to the canvas as they are.
  const primaries = wantsDisplayP3(options) && isAppTexture.includes(false) ? P3_PRIMARIES : undefined;
  const graph = await openLiveGraph(device, root, { format, linear, premultiply, primaries }, options);
  let texture: GPUTexture | undefined;
  let drawn: unknown[] | undefined;

  function createResult({ width, height }: Size, hasMipmaps = false): GPUTexture {
    const label = 'kernel result';
    return createTexture(device, {
      width,
      height,
      format,
      use: 'render',
      mipmaps: hasMipmaps,
      label,
    });
  }

  /** Records the filling of textures with regions of the result. */
  function write(encoder: GPUCommandEncoder, workspace: Workspace, tiles: [Rect, GPUTexture][]): void {
    const work = tiles.length === 1 ? tiles[0][0] : workspace.plan.last.size;
    // The app may have drawn to a texture of its own earlier in this encoder.
    const parts = isAppTexture.includes(true) ? undivided(encoder) : divide(workspace, encoder, work);
    try {
      const run = new Run(parts, workspace);
      for (const [region, target] of tiles)
        run.write(parts, region, { texture: target, x: region.x, y: region.y });
    } finally {
      for (const outgrown of workspace.pool.endRun()) temporary(encoder, outgrown);
    }
  }

  function atFullSize(workspace: Workspace): FullSizeImage {
    return {
      ...workspace.plan.last.size,
      read(encoder, regions) {
        const tiles = regions.map((region): [Rect, GPUTexture] => [
          region,
          temporary(encoder, createResult(region)),
        ]);
        write(encoder, workspace, tiles);
        return tiles.map(([, tile]) => tile);
      },
    };
  }

  const image = {
    version: 0,
    isWideGamut: graph.wideGamut !== undefined,
    fullSize: undefined as FullSizeImage | undefined,
    refresh(encoder: GPUCommandEncoder): GPUTexture {
      const workspace = graph.refresh(encoder);
      const versions = [...workspace.sources.values()].map(({ version }) => version);
      if (texture && drawn && sameValue(drawn, versions)) return texture;

      const ownSize = workspace.plan.last.size;
      const size = fitWithin(ownSize, device.limits.maxTextureDimension2D);
      if (!texture || !sameSize(texture, size)) {
        const resized = createResult(size, mipmaps);
        if (texture) temporary(encoder, texture);
        texture = resized;
      }
      image.fullSize = sameSize(size, ownSize) ? undefined : atFullSize(workspace);
      if (image.fullSize) drawReduced(device, encoder, image.fullSize, texture, options);
      else write(encoder, workspace, [[wholeRect(size), texture]]);
      generateMipmaps(device, encoder, texture);
      drawn = versions;
      image.isWideGamut = wideGamutIn(workspace.sources) !== undefined;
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
