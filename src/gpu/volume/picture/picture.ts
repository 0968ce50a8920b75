import { sameValue } from '../../../model/equality';
import { sameSize, scaleSize, type Size } from '../../../model/geometry/size';
import { createBinder } from '../../core/pipelines/binder';
import { withCover } from '../../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../../core/pipelines/pipelines';
import srgb from '../../core/wgsl/srgb.wgsl?raw';
import { inlineData } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import { Workload, type Parts } from '../../core/resources/workload';
import type { CoordinatorContext, Frame } from '../../core/coordinator';
import code from './present.wgsl?raw';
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
  /** How many times a whole picture can be improved, while things rest. */
  refinements: number;
  /** Records one of those, counting from 0. */
  refine(parts: Parts, picture: GPUTexture, number: number): void;
}

/** What the picture's texture holds. */
interface Drawn {
  key: unknown;
  /** The share of each side that was cast. */
  scale: number;
  refinements: number;
}

/**
 * Puts a lasting picture on the canvas. It is cast again only if its key or the size has changed, or to refine a
 * draft, so a redraw for any other reason casts no rays. Without `quality` there are no drafts.
 */
export interface Presenter {
  present(frame: Frame, casting: Casting, quality: Quality | undefined, layers?: Layers): void;
  /** Frees the picture. */
  release(): void;
}

/** A picture of the canvas's size, or a function that draws. */
type Layer = GPUTexture | ((pass: GPURenderPassEncoder) => void);

/** What goes on the canvas with the lasting picture. */
export interface Layers {
  under?: Layer;
  over?: Layer;
}

export async function createPresenter(context: CoordinatorContext): Promise<Presenter> {
  const { device, format, own } = context;
  const state = {
    ...viewState(context),
    targets: [{ format, blend: BLEND_OVER }],
    constants: { DECODE: Number(context.srgbEncoding) },
  };
  const bind = createBinder(device, await getRenderPipeline(device, withCover(code + srgb), state));
  let texture: GPUTexture | undefined;
  let drawn: Drawn | undefined;
  own({ destroy: release });
  const workload = new Workload(device, SAMPLES_PER_SUBMIT);

  function release(): void {
    texture?.destroy();
    texture = drawn = undefined;
  }

  function pictureAt(size: Size): GPUTexture {
    if (texture && sameSize(texture, size)) return texture;
    release();
    texture = createTexture(device, {
      ...size,
      format: pictureFormatFor(format),
      use: ['render', 'storage'],
      label: 'volume picture',
    });
    return texture;
  }

  /** The scale to cast at, or `undefined` to keep the picture. */
  function scaleFor(frame: Frame, casting: Casting, quality: Quality | undefined): number | undefined {
    const isCurrent = sameValue(drawn?.key, casting.key);
    if (isCurrent && drawn?.scale === 1) return undefined;
    if (!quality || !drawn || frame.isCapture) return 1;
    const scale = quality.choose();
    return isCurrent && scale !== 1 ? undefined : scale;
  }

  function update(frame: Frame, casting: Casting, quality: Quality | undefined, picture: GPUTexture): void {
    const scale = scaleFor(frame, casting, quality);
    const start = scale === undefined ? drawn : { key: casting.key, scale, refinements: 0 };
    if (!start) return;
    const isWhole = start.scale === 1 && sameValue(start.key, casting.key);
    const left = isWhole ? casting.refinements - start.refinements : 0;
    const refinesOnce = left > 0 && scale === undefined && !frame.isCapture && quality?.mayRefine();
    const refinements = frame.isCapture ? left : Number(Boolean(refinesOnce));
    if (scale === undefined && refinements === 0) return;

    const size = scaleSize(frame.size, start.scale);
    const times = refinements + Number(scale !== undefined);
    const parts = workload.divide(frame.encoder, size.width * size.height * casting.samplesPerRay, times);
    if (scale !== undefined) casting.cast(parts, picture, size);
    for (let done = 0; done < refinements; done++) casting.refine(parts, picture, start.refinements + done);

    drawn = { ...start, refinements: start.refinements + refinements };
    quality?.watch(frame, {
      scale: refinements > 0 ? undefined : scale,
      isFinal: isWhole && refinements === left,
    });
    frame.afterSubmit((accepted) => {
      if (!accepted) drawn = undefined;
    });
  }

  function show(frame: Frame, pass: GPURenderPassEncoder, layer: Layer, scale = 1): void {
    if (typeof layer === 'function') return layer(pass);
    const { width, height } = scaleSize(frame.size, scale);
    const extent = inlineData(device, frame.encoder, new Float32Array([width, height]));
    bind(pass, [layer, getSampler(device, scale === 1 ? NEAREST : {}), extent]);
    pass.draw(3);
  }

  function present(
    frame: Frame,
    casting: Casting,
    quality: Quality | undefined,
    { under, over }: Layers = {},
  ): void {
    const picture = pictureAt(frame.size);
    update(frame, casting, quality, picture);
    const pass = frame.beginPass();
    if (under) show(frame, pass, under);
    show(frame, pass, picture, drawn?.scale);
    if (over) show(frame, pass, over);
    pass.end();
  }
  return { present, release };
}
