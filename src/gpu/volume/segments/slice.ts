import type { CameraFrame } from '../../../model/geometry/camera';
import { subtract } from '../../../model/geometry/vector';
import { rayThrough } from '../../../model/geometry/projection';
import { worldToVoxel } from '../../../model/volume/grid';
import { writeTexels } from '../../core/copies/writeTexels';
import { createBinder } from '../../core/pipelines/binder';
import { withCover } from '../../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../../core/pipelines/pipelines';
import srgb from '../../core/wgsl/srgb.wgsl?raw';
import { inlineData } from '../../core/resources/recording';
import type { CoordinatorContext, Frame } from '../../core/coordinator';
import { Holdings } from '../passes/holdings';
import { shareAtlas } from './brickAtlas';
import slice from './slice.wgsl?raw';
import type { Phase, SegmentDrawer } from './types';

/** As in slice.wgsl. */
const PALETTE_WIDTH = 256;

/** Fills and outlines each segment, over the slice's lasting picture. It lasts until the signal aborts. */
export async function openSliceDrawer(
  context: CoordinatorContext,
  phase: Phase,
  signal: AbortSignal,
): Promise<SegmentDrawer> {
  const { device, format } = context;
  const { store } = phase;
  const { value: atlas } = await shareAtlas(device, phase, signal);
  const pipeline = await getRenderPipeline(device, withCover(slice + srgb), {
    ...viewState(context),
    targets: [{ format, blend: BLEND_OVER }],
    constants: { DECODE: Number(context.srgbEncoding) },
  });
  const bind = createBinder(device, pipeline);
  const holdings = new Holdings(device);
  signal.addEventListener('abort', () => holdings.destroy());

  function paletteFor({ encoder }: Frame): GPUTexture {
    const height = Math.floor(atlas.paletteIndices.size / PALETTE_WIDTH) + 1;
    const texture = holdings.texture({ label: 'segment colours', width: PALETTE_WIDTH, height });
    holdings.refresh(encoder, texture, [store.segments, context.themeVersion], () => {
      const bytes = new Uint8ClampedArray(4 * PALETTE_WIDTH * height);
      for (const { id, color } of store.segments.filter(({ visible }) => visible)) {
        const rgba = context.resolveColor(color, "A segment's color", { linear: false });
        bytes.set(
          rgba.map((channel) => 255 * channel),
          4 * (atlas.paletteIndices.get(id) ?? 0),
        );
      }
      writeTexels(device, texture, bytes);
    });
    return texture;
  }

  /** `Slice` in slice.wgsl. */
  function sliceOf({ size, pixelRatio }: Frame, camera: CameraFrame): Float32Array {
    const [topLeft, toRight, below] = [
      [0, 0],
      [1 / size.width, 0],
      [0, 1 / size.height],
    ].map((place) => worldToVoxel(store.grid, rayThrough(camera, place).point));
    const vectors = [
      [...topLeft, Math.max(1, pixelRatio)],
      [...subtract(toRight, topLeft), 0],
      [...subtract(below, topLeft), 0],
      [...store.grid.dimensions, 0],
    ];
    return new Float32Array(vectors.flat());
  }

  return {
    sources: [],
    pending: () => undefined,
    prepare(frame, camera) {
      atlas.refresh();
      const resources = [
        inlineData(device, frame.encoder, sliceOf(frame, camera)),
        atlas.heads,
        atlas.slots,
        paletteFor(frame),
      ];
      const over = (pass: GPURenderPassEncoder): void => {
        bind(pass, resources);
        pass.draw(3);
      };
      return { layers: { over } };
    },
  };
}
