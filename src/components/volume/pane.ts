import { createContext, useContext } from 'react';
import type { DisplayedVolume } from '../../gpu/volume/types';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import type { Vec3 } from '../../model/geometry/vector';
import { toPicture } from '../../model/geometry/projection';

/** A view, as the parts inside it see it. */
export interface Pane extends DisplayedVolume {
  viewer: VolumeViewer;
  isSlice: boolean;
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
