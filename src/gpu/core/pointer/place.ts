/** A point in the window, as pointer events give it. */
export interface ClientPoint {
  clientX: number;
  clientY: number;
}

const PROBE = 'gpuviewsplace';

/** Where a point lies from 0 to 1 across and down an element with no padding or border, under any CSS transform. */
export function placeIn(element: Element, { clientX, clientY }: ClientPoint): [x: number, y: number] {
  const { width, height } = getComputedStyle(element);
  // CSS's `zoom` is in an event's offsets, and not in a computed size.
  const zoom = element.currentCSSZoom ?? zoomOf(element);
  // A browser undoes transforms, perspective included, only for the target of an event. So this sends one.
  let place: [x: number, y: number] = [NaN, NaN];
  function read(event: Event): void {
    const { offsetX, offsetY } = event as PointerEvent;
    place = [offsetX / zoom / parseFloat(width), offsetY / zoom / parseFloat(height)];
  }
  element.addEventListener(PROBE, read, { once: true });
  element.dispatchEvent(
    new PointerEvent(PROBE, { clientX, clientY, view: element.ownerDocument.defaultView }),
  );
  return place;
}

function zoomOf(element: Element | null): number {
  return element ? (Number(getComputedStyle(element).zoom) || 1) * zoomOf(element.parentElement) : 1;
}
