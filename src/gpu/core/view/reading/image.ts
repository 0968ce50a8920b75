// A view's picture as a `GpuImage`, in the form that its reader asked for.
import { GpuViewError } from '../../../../model/errors';
import type { Rect } from '../../../../model/geometry/rect';
import { fitWithin, sameSize, sizeText, type Size } from '../../../../model/geometry/size';
import { P3_PRIMARIES } from '../../../../model/image/colorProfile';
import type { ColorForm } from '../../images/recolor';
import { drawReduced } from '../../images/reduce';
import { wantsDisplayP3 } from '../../images/sources';
import type { FullSizeImage, GpuImage, OpenImageOptions } from '../../images/types';
import { generateMipmaps } from '../../resources/mipmaps';
import { afterSubmit, submitNow, temporary } from '../../resources/recording';
import { createTexture } from '../../resources/textures';
import type { Drawer } from '../drawer';
import type { TexturePicture } from './picture';

interface Sized {
  readonly drawer: Drawer | undefined;
  readonly mount: { readonly tiles: boolean } | undefined;
}

/** How an image has its view draw. */
export interface Reading {
  /** Returns whether the view is reading itself. */
  catchUp(encoder: GPUCommandEncoder): boolean;
  drawTile(tile: Rect): void;
  close(): void;
}

/** With four samples and depth, a picture of more pixels than this would take over a gigabyte. */
const MOST_PIXELS_AT_ONCE = 2 ** 24;

/** Only a view that is in no page can be this large. */
export function needsTiles({ drawer, mount }: Sized): boolean {
  if (!drawer?.resolution || drawer.stage.placement.canvas) return false;
  const { size } = drawer.resolution;
  const limit = drawer.device.limits.maxTextureDimension2D;
  const fits = Math.max(size.width, size.height) <= limit;
  if (mount?.tiles) return !fits || size.width * size.height > MOST_PIXELS_AT_ONCE;
  if (fits) return false;
  throw new GpuViewError(
    'limit-exceeded',
    `The offscreen view is ${sizeText(size)}, above this GPU's ${limit} a side, and what it shows cannot be drawn in tiles.`,
  );
}

export function imageOf(
  view: Sized,
  picture: TexturePicture,
  options: OpenImageOptions,
  reading: Reading,
): GpuImage {
  const { device } = picture;
  const { mipmaps = false, linear = false, premultiply = false, takesPremultiplied } = options;
  const form: ColorForm = {
    linear,
    premultiply,
    primaries: wantsDisplayP3(options) ? P3_PRIMARIES : undefined,
  };
  let copy: GPUTexture | undefined;
  /** The version that the copy has. */
  let copied: number | undefined;
  /** The version of the view's picture that was last seen. */
  let seen: number | undefined;

  function create({ width, height }: Size, hasMipmaps = false): GPUTexture {
    const label = "a view's picture";
    return createTexture(device, {
      width,
      height,
      format: 'rgba16float',
      use: 'render',
      mipmaps: hasMipmaps,
      label,
    });
  }

  function updateCopy(encoder: GPUCommandEncoder, size: Size, fill: (copy: GPUTexture) => void): GPUTexture {
    if (copy && copied === image.version) return copy;
    if (!copy || !sameSize(copy, size)) {
      if (copy) temporary(encoder, copy);
      copy = create(size, mipmaps);
    }
    fill(copy);
    generateMipmaps(device, encoder, copy);
    copied = image.version;
    afterSubmit(encoder, (accepted) => accepted || (copied = undefined));
    return copy;
  }

  /** A view writes its uniforms once for a submit, so each tile has a submit of its own. */
  function readTiles(encoder: GPUCommandEncoder, regions: readonly Rect[]): GPUTexture[] {
    return regions.map((region) => {
      const tile = temporary(encoder, create(region));
      reading.drawTile(region);
      submitNow(device, (own) => picture.convert(own, form, tile));
      return tile;
    });
  }

  function refreshWhole(encoder: GPUCommandEncoder): GPUTexture | FullSizeImage {
    const { drawer } = view;
    image.isPremultiplied = premultiply;
    image.fullSize = undefined;
    if (!drawer?.resolution || !drawer.canDraw || !needsTiles(view)) return refreshTexture(encoder);
    reading.catchUp(encoder);
    if (drawer.stage.pacing.dirty) image.version++;
    return (image.fullSize = { ...drawer.resolution.size, read: readTiles });
  }

  function refresh(encoder: GPUCommandEncoder): GPUTexture {
    const whole = refreshWhole(encoder);
    if (!('read' in whole)) return whole;
    const size = fitWithin(whole, device.limits.maxTextureDimension2D);
    return updateCopy(encoder, size, (target) => drawReduced(device, encoder, whole, target, options));
  }

  function refreshTexture(encoder: GPUCommandEncoder): GPUTexture {
    const readsItself = reading.catchUp(encoder);
    if (seen !== picture.version) image.version++;
    seen = picture.version;
    const { still } = picture;
    const isAlike = still?.form.linear === linear && still.form.primaries === form.primaries;
    if (
      isAlike &&
      (takesPremultiplied || (premultiply && options.role === 'leader')) &&
      !mipmaps &&
      !readsItself
    ) {
      image.isPremultiplied = true;
      return still.texture;
    }
    const size = still?.texture ?? view.drawer?.resolution?.size ?? { width: 1, height: 1 };
    return updateCopy(encoder, size, (target) => picture.convert(encoder, form, target));
  }

  const image = {
    version: 0,
    isPremultiplied: false,
    fullSize: undefined as FullSizeImage | undefined,
    get isWideGamut(): boolean {
      return image.wideGamut !== undefined;
    },
    get wideGamut() {
      return view.drawer?.stage.surface.colorSpace === 'display-p3' ? P3_PRIMARIES : undefined;
    },
    refresh,
    refreshWhole,
    destroy(): void {
      reading.close();
      copy?.destroy();
    },
  };
  return image;
}
