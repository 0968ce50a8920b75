import { checkChoice, checkList, checkNumber, checkPositive } from '../../model/checks';
import type { Rgba } from '../../model/color';
import { sameValue } from '../../model/equality';
import type { Size } from '../../model/geometry/size';
import { placeImage, type Fit, type Placement, type Viewport } from '../../model/image/viewport';
import { shareAnyImage } from '../core/images/shareAny';
import { isImageNode } from '../core/images/sources';
import type { ColorProfileOptions, GpuImage, ImageSource } from '../core/images/types';
import { createBinder } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState } from '../core/pipelines/pipelines';
import srgb from '../core/pipelines/srgb.wgsl?raw';
import { createLoader } from '../core/resources/loader';
import { inlineData } from '../core/resources/recording';
import { checkPicture } from '../core/resources/textures';
import type { Frame, MakeCoordinator } from '../core/coordinator';
import code from './fit.wgsl?raw';
import { readPixel } from './readPixel';

/** What an `ImageView` shows. */
export interface ImageProps {
  /** Any image, or the result of kernels. With none, the view shows its placeholder. */
  source: ImageSource | null | undefined;
  /** A second image, shown left of a divider that can be dragged. Default: none. */
  before?: ImageSource | null;
  /** As CSS's `object-fit`. Default: `contain`. */
  fit?: Fit;
  /** Of magnified pixels. Default: `nearest` where zooming has made them three times their size, and else `linear`. */
  interpolation?: 'linear' | 'nearest';
  /** Another name for `interpolation`, in which `sharp` is `nearest`. */
  pixels?: 'sharp' | 'smooth';
  /** Default: `apply`, as in an `<img>`, but `ignore` for the sources of kernels. */
  colorProfile?: ColorProfileOptions['colorProfile'];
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

/** One image on the canvas, from this column of pixels to before that. */
interface Strip {
  image: GpuImage;
  texture: GPUTexture;
  placement: Placement;
  from: number;
  to: number;
}

type Request = ColorProfileOptions & { source: ImageSource };

const SHARP_FROM = 3;

export const makeImage: MakeCoordinator<ImageDisplay> = async (context, props) => {
  const { device, format, own, advance } = context;
  const images = own(
    createLoader(({ source, colorProfile }: Request, signal) => {
      const colorSpace = colorProfile === 'apply' ? context.colorSpace : undefined;
      return shareAnyImage(device, source, { colorProfile, colorSpace, signal, onChange: advance });
    }),
  );
  const bind = createBinder(
    device,
    await getRenderPipeline(device, withCover(code + srgb), {
      ...viewState(context),
      targets: [{ format, blend: BLEND_OVER }],
    }),
  );
  let ready: ImageDisplay & { opened: GpuImage[] };
  let strips: Strip[] = [];
  let reported: unknown;
  let lastRead: { key: unknown; reading: Promise<Pixel | undefined> } | undefined;

  function update(next: ImageDisplay): void {
    const {
      source,
      before,
      fit,
      interpolation = 'linear',
      pixels = 'smooth',
      viewport,
      divider,
      onGamut,
    } = next;
    if (!source) {
      images.destroy();
      return context.clear();
    }
    context.prepare(async (signal) => {
      checkChoice('fit', fit, ['contain', 'cover', 'fill']);
      checkChoice('interpolation', interpolation, ['linear', 'nearest']);
      checkChoice('pixels', pixels, ['sharp', 'smooth']);
      checkPositive('viewport.zoom', viewport?.zoom);
      checkList('viewport.center', viewport.center, 2, checkNumber);
      checkNumber('divider', divider, 0, 1);
      const colorProfile = next.colorProfile ?? (isImageNode(source) ? 'ignore' : 'apply');
      const opened = await images.load(
        (before ? [source, before] : [source]).map((one) => ({ source: one, colorProfile })),
      );
      signal.throwIfAborted();
      images.commit();
      ready = { ...next, opened };
      onGamut(opened.some((image) => image.isWideGamut));
    });
  }

  function stripOf({ encoder, size }: Frame, image: GpuImage, from: number, to: number): Strip {
    const { fit, viewport } = ready;
    // An SVG is drawn to fit, and not again for each step of a zoom.
    const scaleFor = (svg: Size): number =>
      1 / Math.min(...placeImage(svg, size, fit, { ...viewport, zoom: 1 }).scale);
    const texture = checkPicture('source', image.refresh(encoder, scaleFor));
    return { image, texture, placement: placeImage(texture, size, fit, viewport), from, to };
  }

  /** `Placement` in fit.wgsl. */
  function uniformsOf({ texture, placement: { scale, origin } }: Strip): Float32Array {
    const isMagnified = ready.viewport.zoom > 1 && Math.max(...scale) * SHARP_FROM <= 1;
    const chosen = ready.interpolation ?? ready.pixels;
    const isSharp = chosen ? chosen === 'nearest' || chosen === 'sharp' : isMagnified;
    const transfer = Number(texture.format.endsWith('-srgb')) - Number(format.endsWith('-srgb'));
    return new Float32Array([...scale, ...origin, transfer, isSharp ? 0 : 1]);
  }

  async function pixelAt([across, down]: readonly number[], view: Size): Promise<Pixel | undefined> {
    const point = [across * view.width, down * view.height];
    const strip = strips.find(({ from, to }) => point[0] >= from && point[0] < to);
    if (!strip) return undefined;
    const { image, texture, placement } = strip;
    const [x, y] = point.map((pixels, axis) =>
      Math.floor(placement.origin[axis] + pixels * placement.scale[axis]),
    );
    if (x < 0 || y < 0 || x >= texture.width || y >= texture.height) return undefined;
    const key = [texture, image.version, x, y];
    if (!sameValue(key, lastRead?.key)) {
      const isBytes = texture.format.includes('8unorm');
      // A read fails only if the picture has just been replaced or the device lost.
      const reading = readPixel(device, texture, x, y).then(
        (rgba) => ({ x, y, rgba, isBytes }),
        () => undefined,
      );
      lastRead = { key, reading };
    }
    return lastRead?.reading;
  }

  function draw(frame: Frame): void {
    const { size } = frame;
    const [after, before] = ready.opened;
    const split = before ? Math.round(ready.divider * size.width) : 0;
    strips = [stripOf(frame, after, split, size.width)];
    if (before) strips.push(stripOf(frame, before, 0, split));
    const pass = frame.beginPass();
    for (const strip of strips) {
      pass.setScissorRect(strip.from, 0, strip.to - strip.from, size.height);
      bind(pass, [inlineData(device, frame.encoder, uniformsOf(strip)), strip.texture]);
      pass.draw(3);
    }
    pass.end();

    const [{ texture }] = strips;
    const imageSize = { width: texture.width, height: texture.height };
    const key = [imageSize, size, ready.onDisplay];
    if (sameValue(key, reported)) return;
    reported = key;
    ready.onDisplay?.({ imageSize, viewSize: size, pixelAt: (place) => pixelAt(place, size) });
  }

  update(props);
  return { update, draw };
};
