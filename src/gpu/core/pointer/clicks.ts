import { placeIn } from './place';

/** A press that moves farther than this is a drag. */
export const CLICK_PIXELS = 4;

/** Calls back with the place of each click or tap, from 0 to 1 across and down, and with the middle for Enter. */
export function watchClicks(
  element: HTMLElement,
  signal: AbortSignal,
  onClick: (place: [x: number, y: number]) => void,
): void {
  let press: PointerEvent | undefined;

  function begin(event: PointerEvent): void {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    if (press && Math.hypot(clientX - press.clientX, clientY - press.clientY) >= CLICK_PIXELS)
      press = undefined;
  }

  function end(event: PointerEvent): void {
    follow(event);
    if (press) onClick(placeIn(element, event));
    press = undefined;
  }

  element.addEventListener('pointerdown', begin, { signal });
  element.addEventListener('pointermove', follow, { signal });
  element.addEventListener('pointerup', end, { signal });
  element.addEventListener('keydown', ({ key }) => key === 'Enter' && onClick([0.5, 0.5]), { signal });
}
