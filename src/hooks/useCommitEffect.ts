import { useEffect, useLayoutEffect, version } from 'react';

/** A layout effect that React 18 does not warn about on the server. */
export const useCommitEffect =
  typeof document === 'undefined' && version.startsWith('18.') ? useEffect : useLayoutEffect;
