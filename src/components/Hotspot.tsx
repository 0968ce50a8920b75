import {
  createContext,
  useContext,
  useRef,
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import type { StoreApi } from 'zustand/vanilla';
import type { Locate } from '../gpu/mesh/types';
import { useCommitEffect } from '../hooks/useCommitEffect';
import type { Vec3 } from '../model/geometry/vector';

/** A `MeshView` sets this after each frame, so that hotspots follow it with no React render. */
export const PlacesContext = /* @__PURE__ */ createContext<StoreApi<{ locate?: Locate }> | undefined>(
  undefined,
);

/** Where a `Hotspot` is pinned, and a div's props. */
export interface HotspotProps extends HTMLAttributes<HTMLDivElement> {
  /** In the model's own coordinates, as `onPick` gives them. */
  position: Vec3;
  /** The way that the surface faces there. The hotspot is hidden while that is away from the camera. Default: none. */
  normal?: Vec3;
}

const PINNED: CSSProperties = {
  position: 'absolute',
  visibility: 'hidden',
  width: 'max-content',
  translate: '-50% -50%',
};

/** DOM that is centred on a point of the model in the `MeshView` around it. */
export function Hotspot({ position, normal, style, ...div }: HotspotProps): ReactNode {
  const places = useContext(PlacesContext);
  const ref = useRef<HTMLDivElement>(null);

  useCommitEffect(() => {
    function follow(): void {
      const place = places?.getState().locate?.(position, normal);
      const element = ref.current;
      if (!element) return;
      element.style.visibility = place && !place.facesAway ? 'inherit' : 'hidden';
      if (!place) return;
      element.style.left = `${place.x * 100}%`;
      element.style.top = `${place.y * 100}%`;
    }
    follow();
    return places?.subscribe(follow);
  });

  return <div {...div} ref={ref} style={{ ...PINNED, ...style }} />;
}
