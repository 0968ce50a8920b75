import { createContext } from 'react';
import type { Playhead } from '../gpu/core/images/types';
import type { Size } from '../model/geometry/size';

/** Where a view is, if it is not simply in the page. */
export interface Staging {
  /** It is in no page, and has this size. */
  size?: Size;
  /** It shows only through the view that leads it. */
  isLed?: boolean;
  /** The clock of the reader of a view that is in no page. */
  leader?: Playhead;
}

export const IN_PAGE: Staging = {};

export const StagingContext = /* @__PURE__ */ createContext(IN_PAGE);
