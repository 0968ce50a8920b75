import type { CSSProperties } from 'react';

/** Undoes what a page's text would pass down to our own labels, and `font` does not set. */
export const PLAIN_TEXT: CSSProperties = {
  direction: 'ltr',
  textAlign: 'left',
  textIndent: 0,
  textTransform: 'none',
  letterSpacing: 'normal',
  wordSpacing: 'normal',
};
