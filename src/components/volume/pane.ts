import { createContext, useContext } from 'react';
import type { DisplayedVolume } from '../../gpu/volume/types';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import type { Vec3 } from '../../model/geometry/vector';
import { viewSlicesAlong, type ViewSlices } from '../../model/volume/acquiredSlices';
import { toPicture } from '../../model/geometry/projection';

/** A view, as the parts inside it see it. */
export interface Pane extends DisplayedVolume {
  viewer: VolumeViewer;
  isSlice: boolean;
  /** Not while the next volume or segmentation loads, nor in a view that is not interactive. */
  takesInput: boolean;
  cursor: Vec3;
  timePoint: number;
}

export const PaneContext = /* @__PURE__ */ createContext<Pane | undefined>(undefined);

/** `undefined` until the view around the part has drawn. */
export function usePane(): Pane | undefined {
  return useContext(PaneContext);
}

/** In CSS pixels from the top left. */
export function toScreen({ frame, size }: Pane, point: Vec3): [x: number, y: number] {
  const [x, y] = toPicture(frame, point);
  return [x * size.width, y * size.height];
}

export function slicesOf({ volume, frame }: Pane): ViewSlices {
  return viewSlicesAlong(volume, frame.back);
}

/** Whether these points lie in the slice that a pane shows. */
export function isInSlice(pane: Pane, points: readonly Vec3[]): boolean {
  const slices = slicesOf(pane);
  return points.every((point) => slices.holds(pane.frame.target, point));
}

/** The number of the slice that a pane shows, from 1. A blended layer has those on either side of it. */
export function sliceNumbersOf(pane: Pane): number[] {
  const slices = slicesOf(pane);
  const before = slices.blendedAfter(pane.frame.target);
  return before === undefined ? [slices.indexOf(pane.cursor) + 1] : [before + 1, before + 2];
}
