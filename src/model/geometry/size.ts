/** In pixels. */
export interface Size {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
}

/** Shrinks a size, keeping its aspect, until neither side is above the limit. */
export function fitWithin({ width, height }: Size, limit: number): Size {
  return scaleSize({ width, height }, Math.min(1, limit / width, limit / height));
}

/** Shrinks a size, keeping its aspect, until it has no more pixels than the limit. */
export function fitArea(size: Size, maxPixels: number): Size {
  const scale = Math.sqrt(maxPixels / (size.width * size.height));
  if (scale >= 1) return size;
  // The tolerance keeps a side that is whole, but for rounding, from losing a pixel.
  const shrink = (side: number): number => Math.max(1, Math.floor(Math.min(side * scale + 1e-9, maxPixels)));
  return { width: shrink(size.width), height: shrink(size.height) };
}

/** Scales a size to whole pixels, at least one a side. */
export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** The least scale, from 1 up, at which a picture covers an area. */
export function scaleToCover(picture: Size, area: Size): number {
  return Math.max(1, area.width / picture.width, area.height / picture.height);
}

export function sameSize(a: Size | undefined, b: Size): boolean {
  return a?.width === b.width && a.height === b.height;
}

export function sizeText({ width, height }: Size): string {
  return `${width} × ${height}`;
}
