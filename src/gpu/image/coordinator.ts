import { checkChoice, checkList, checkNumber, checkPositive } from '../../model/checks';
import type { Rgba } from '../../model/color';
import { memoizeLast, sameValue } from '../../model/equality';
import { clampRect, growRect, type Rect } from '../../model/geometry/rect';
import type { Size } from '../../model/geometry/size';
import { clamp } from '../../model/geometry/vector';
import { placeImage, type Fit, type Placement, type Viewport } from '../../model/image/viewport';
import { imageOpener } from '../core/images/share';
import type { ColorProfileOptions, FullSizeImage, GpuImage, ImageSource } from '../core/images/types';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../core/pipelines/pipelines';
import srgb from '../core/wgsl/srgb.wgsl?raw';
import { createLoader } from '../core/resources/loader';
import { inlineData } from '../core/resources/recording';
import { checkPicture } from '../core/resources/textures';
import type { Frame, MakeCoordinator } from '../core/coordinator';
import code from './fit.wgsl?raw';
import { showsDisplayP3 } from './displayP3';
import { readPixel } from './readPixel';

/** What an `ImageView` shows. */
export interface ImageProps extends ColorProfileOptions {
  /** Any image, or the result of kernels. With none, the view shows its placeholder. */
  source: ImageSource | null | undefined;
  /** A second image, shown left of a divider that can be dragged. Default: none. */
  before?: ImageSource | null;
  /** As CSS's `object-fit`. Default: `contain`. */
  fit?: Fit;
  /** Of magnified pixels. Default: `nearest` where zooming has made them three times their size, and else `linear`. */
  interpolation?: 'linear' | 'nearest';
}

/** One pixel of an image. */
export interface Pixel {
  x: number;
  y: number;
  rgba: Rgba;
  /** Whether the image has 8 bits a channel. */
  isBytes: boolean;
}

/** What a view has drawn, for the parts that lie over it. */
export interface DisplayedImage {
  imageSize: Size;
  viewSize: Size;
  /** The pixel that is seen at a place, given from 0 to 1 across and down. */
  pixelAt(place: readonly number[]): Promise<Pixel | undefined>;
}

interface ImageDisplay extends ImageProps {
  fit: Fit;
  viewport: Viewport;
  divider: number;
  /** Says of each picture whether it wants a Display P3 canvas. */
  onGamut(isWide: boolean): void;
  onDisplay?(displayed: DisplayedImage): void;
}

interface Drawn extends Placement {
  texture: GPUTexture;
}

/** One image on the canvas, from this column of pixels to before that. */
interface Strip {
  image: GpuImage;
  /** The whole picture, and where its pixels lie. */
  whole: GPUTexture | FullSizeImage;
  placement: Placement;
  /** What is drawn, and where its texels lie. */
  drawn: Drawn;
  from: number;
  to: number;
}

const SHARP_FROM = 3;

export const makeImage: MakeCoordinator<ImageDisplay> = (context, props) => {
  const { device, colorSpace, srgbEncoding, own } = context;
  const images = own(createLoader(imageOpener(context)));
  const binderFor = memoizeLast(async (format: GPUTextureFormat) => {
    const state = { ...viewState(context), targets: [{ format, blend: BLEND_OVER }] };
    return createBinder(device, await getRenderPipeline(device, withCover(code + srgb), state));
  });
  let ready: ImageDisplay & { opened: GpuImage[]; bind: Binder };
  let strips: Strip[] = [];
  let reported: unknown;
  let lastRead: { key: unknown; reading: Promise<Pixel | undefined> } | undefined;

  function update(next: ImageDisplay): void {
    const { source, before, fit, interpolation = 'linear', colorProfile, viewport, divider, onGamut } = next;
    if (!source) {
      images.destroy();
      return context.clear();
    }
    context.prepare(async (signal) => {
      checkChoice('fit', fit, ['contain', 'cover', 'fill']);
      checkChoice('interpolation', interpolation, ['linear', 'nearest']);
      checkPositive('viewport.zoom', viewport?.zoom);
      checkList('viewport.center', viewport.center, 2, checkNumber);
      checkNumber('divider', divider, 0, 1);
      const [opened, bind] = await Promise.all([
        images.load(
          (before ? [source, before] : [source]).map((one, name) => ({
            name,
            source: one,
            colorProfile,
            colorSpace,
          })),
        ),
        binderFor(context.format),
      ]);
      signal.throwIfAborted();
      images.commit();
      ready = { ...next, opened, bind };
      onGamut(opened.some((image) => image.isWideGamut) && !context.isOffscreen && showsDisplayP3(device));
    });
  }

  function stripOf({ encoder, size, tile }: Frame, image: GpuImage, from: number, to: number): Strip {
    const { fit, viewport } = ready;
    // An SVG is drawn to fit, and not again for each step of a zoom.
    const scaleFor = (svg: Size): number =>
      1 / Math.min(...placeImage(svg, size, fit, { ...viewport, zoom: 1 }).scale);
    const texture = checkPicture('source', image.refresh(encoder, scaleFor));
    const whole = image.fullSize ?? texture;
    const placement = placeImage(whole, size, fit, viewport);
    const drawn = image.fullSize
      ? drawnOfOversize(encoder, tile, image.fullSize, texture, placement)
      : { texture, ...placement };
    return { image, whole, placement, drawn, from, to };
  }

  /** The reduced texture serves until its texels are larger than the view's pixels. Then the part that shows is read. */
  function drawnOfOversize(
    encoder: GPUCommandEncoder,
    tile: Rect,
    image: FullSizeImage,
    reduced: GPUTexture,
    { scale, origin }: Placement,
  ): Drawn {
    const shown = {
      x: origin[0] + tile.x * scale[0],
      y: origin[1] + tile.y * scale[1],
      width: tile.width * scale[0],
      height: tile.height * scale[1],
    };
    const region = clampRect(growRect(shown, 2), image);
    const [across, down] = [reduced.width / image.width, reduced.height / image.height];
    const isBlurred = Math.min(scale[0] * across, scale[1] * down) < 1;
    if (isBlurred && Math.max(region.width, region.height) <= device.limits.maxTextureDimension2D)
      return {
        texture: image.read(encoder, [region])[0],
        scale,
        origin: [origin[0] - region.x, origin[1] - region.y],
      };
    return {
      texture: reduced,
      scale: [scale[0] * across, scale[1] * down],
      origin: [origin[0] * across, origin[1] * down],
    };
  }

  /** `Placement` in fit.wgsl. */
  function uniformsOf({ texture, scale, origin }: Drawn, tile: Rect): Float32Array {
    const isMagnified = ready.viewport.zoom > 1 && Math.max(...scale) * SHARP_FROM <= 1;
    const isSharp = ready.interpolation ? ready.interpolation === 'nearest' : isMagnified;
    const transfer = Number(texture.format.endsWith('-srgb')) - Number(srgbEncoding);
    const corner = [origin[0] + tile.x * scale[0], origin[1] + tile.y * scale[1]];
    return new Float32Array([...scale, ...corner, transfer, isSharp ? 0 : 1]);
  }

  async function pixelAt([across, down]: readonly number[], view: Size): Promise<Pixel | undefined> {
    const point = [across * view.width, down * view.height];
    const strip = strips.find(({ from, to }) => point[0] >= from && point[0] < to);
    if (!strip) return undefined;
    const { image, whole, placement, drawn } = strip;
    const [x, y] = point.map((pixels, axis) =>
      Math.floor(placement.origin[axis] + pixels * placement.scale[axis]),
    );
    if (x < 0 || y < 0 || x >= whole.width || y >= whole.height) return undefined;
    const key = [whole, image.version, x, y];
    if (!sameValue(key, lastRead?.key)) {
      const isBytes = drawn.texture.format.includes('8unorm');
      // A read fails only if the picture has just been replaced or the device lost.
      const reading = readPixel(device, whole, x, y).then(
        (rgba) => ({ x, y, rgba, isBytes }),
        () => undefined,
      );
      lastRead = { key, reading };
    }
    return lastRead?.reading;
  }

  function draw(frame: Frame): void {
    const { size, tile } = frame;
    const [after, before] = ready.opened;
    const split = before ? Math.round(ready.divider * size.width) : 0;
    strips = [stripOf(frame, after, split, size.width)];
    if (before) strips.push(stripOf(frame, before, 0, split));
    const pass = frame.beginPass();
    for (const strip of strips) {
      const [from, to] = [strip.from, strip.to].map((column) => clamp(column - tile.x, 0, tile.width));
      pass.setScissorRect(from, 0, to - from, tile.height);
      ready.bind(pass, [
        inlineData(device, frame.encoder, uniformsOf(strip.drawn, tile)),
        strip.drawn.texture,
      ]);
      pass.draw(3);
    }
    pass.end();

    const [{ whole }] = strips;
    const imageSize = { width: whole.width, height: whole.height };
    const key = [imageSize, size, ready.onDisplay];
    if (sameValue(key, reported)) return;
    reported = key;
    ready.onDisplay?.({ imageSize, viewSize: size, pixelAt: (place) => pixelAt(place, size) });
  }

  update(props);
  return { update, draw, lazy: true, tiles: true, followsFormat: true };
};
