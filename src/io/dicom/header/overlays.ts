// Overlay planes (PS3.3 C.9.2): 1-bit pictures in the groups 6000 to 601E, or once in the pixels' spare bits.
import type { Warning } from '../../../model/errors';
import type { Attributes } from './dataset';

const GROUPS = Array.from({ length: 16 }, (_, index) => (0x6000 + 2 * index).toString(16));
/** Of each group: rows, bits allocated, bit position and data. */
export const OVERLAY_TAG = /^60[01][02468ace](0010|0100|0102|3000)$/i;
/** No image has fewer bits of its own. */
const LOWEST_SPARE_BIT = 7;

export function overlayWarnings(attributes: Attributes): Warning[] {
  const isPresent = (group: string): boolean =>
    attributes.has([`${group}0010`]) || attributes.has([`${group}3000`]);
  if (!GROUPS.some(isPresent)) return [];
  const message = 'The images have overlay planes, such as text or outlines, which are not shown.';
  return [{ code: 'data-left-out', message }];
}

/** The lowest of the pixels' high bits that holds an overlay, or else `bitsAllocated`. */
export function firstOverlayBit(attributes: Attributes, bitsAllocated: number): number {
  const positions = GROUPS.filter(
    (group) =>
      attributes.number([`${group}0100`, 'uint16']) === bitsAllocated && !attributes.has([`${group}3000`]),
  ).map((group) => attributes.number([`${group}0102`, 'uint16']) ?? 0);
  return Math.min(bitsAllocated, ...positions.filter((position) => position >= LOWEST_SPARE_BIT));
}
