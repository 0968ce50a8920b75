import { sameValue } from '../../../model/equality';
import { sameSize, scaleSize, type Size } from '../../../model/size';
import { createBinder } from '../../core/pipelines/binder';
import { withCover } from '../../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../../core/pipelines/pipelines';
import srgb from '../../core/pipelines/srgb.wgsl?raw';
import { inlineData } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import { Workload, type Parts } from '../../core/resources/workload';
import type { CoordinatorContext, Frame } from '../../core/view/types';
import present from './present.wgsl?raw';
import type { Quality } from './quality';

/** No finer than the canvas that shows it. */
export function pictureFormatFor(format: GPUTextureFormat): GPUTextureFormat {
  return format === 'rgba16float' ? format : 'rgba8unorm';
}

/** What a weak GPU takes in a fifth of a second. */
const SAMPLES_PER_SUBMIT = 25e6;

/** How to cast the rays of one picture. */
export interface Casting {
  /** Equal only if the picture is. */
  key: unknown;
  /** The most that one ray can take. */
  samplesPerRay: number;
  /** Records a picture of this size, into the top left corner of the texture. */
  cast(parts: Parts, picture: GPUTexture, size: Size): void;
}

/**
 * Puts a lasting picture on the canvas. It is cast again only if its key or the size has changed, or to refine a
 * draft, so a redraw for any other reason casts no rays. Without `quality` there are no drafts.
 */
export type Present = (frame: Frame, casting: Casting, quality: Quality | undefined) => void;

export async function createPresenter(context: CoordinatorContext): Promise<Present> {
  const { device, format, own } = context;
  const state = {
    ...viewState(context),
    targets: [{ format, blend: BLEND_OVER }],
    constants: { DECODE: Number(format.endsWith('-srgb')) },
  };
  const bind = createBinder(device, await getRenderPipeline(device, withCover(present + srgb), state));
  let texture: GPUTexture | undefined;
  let shown: { key: unknown; scale: number } | undefined;
  own({ destroy: () => texture?.destroy() });

  const workload = new Workload(device, SAMPLES_PER_SUBMIT);

  return (frame, casting, quality) => {
    const { encoder, size } = frame;
    const { key } = casting;
    if (!texture || !sameSize(texture, size)) {
      texture?.destroy();
      texture = createTexture(device, {
        ...size,
        format: pictureFormatFor(format),
        use: ['render', 'storage'],
        label: 'volume picture',
      });
      shown = undefined;
    }
    const picture = texture;
    const isCurrent = sameValue(shown?.key, key);
    const wanted =
      isCurrent && shown?.scale === 1
        ? undefined
        : quality && shown && !frame.isCapture
          ? quality.choose()
          : 1;
    if (wanted !== undefined && (!isCurrent || wanted === 1)) {
      const castSize = scaleSize(size, wanted);
      const parts = workload.divide(encoder, castSize.width * castSize.height * casting.samplesPerRay);
      casting.cast(parts, picture, castSize);
      shown = { key, scale: wanted };
      quality?.watch(frame, wanted);
      frame.afterSubmit((accepted) => accepted || (shown = undefined));
    }
    const drawn = scaleSize(size, shown?.scale ?? 1);
    const extent = inlineData(device, encoder, new Float32Array([drawn.width, drawn.height]));
    const pass = frame.beginPass();
    bind(pass, [picture, getSampler(device, shown?.scale === 1 ? NEAREST : {}), extent]);
    pass.draw(3);
    pass.end();
  };
}
