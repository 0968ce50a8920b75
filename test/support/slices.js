import { act, fireEvent, screen } from '@testing-library/react';
import { frames, until } from './views.jsx';

export const press = (name) => fireEvent.click(screen.getByRole('button', { name }));

/** What takes a slice's gestures, once it does. */
export async function sliceIn(root, plane = 'axial') {
  const find = () => root.querySelector(`[aria-label="${plane} slice"]:not([aria-disabled])`);
  await until(find);
  // It listens from an effect.
  await frames(2);
  return find();
}

/** Drags through places that are in pixels from the middle of a slice. One place is a click. */
export function dragOver(slice, places, on = slice) {
  const { left, top, width, height } = slice.getBoundingClientRect();
  function point(type, [x, y]) {
    const place = { clientX: left + width / 2 + x, clientY: top + height / 2 + y };
    const options = { bubbles: true, isPrimary: true, pointerType: 'mouse', buttons: 1, ...place };
    act(() => on.dispatchEvent(new PointerEvent(`pointer${type}`, options)));
  }
  point('down', places[0]);
  for (const place of places.slice(1)) point('move', place);
  point('up', places.at(-1));
}
