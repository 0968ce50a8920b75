// Props that change with no React render.
import { isList } from '../../model/checks';
import { isPlainObject } from '../../model/equality';
import { invalidArgument } from '../../model/errors';
import { clamp } from '../../model/geometry/vector';
import { isInputable } from '../core/programs/input/inputable';

/** What a prop can follow, each from 0 to 1. */
export interface Surroundings {
  /** `undefined` until the pointer has been seen. */
  pointer(): readonly number[] | undefined;
  /** With no element, of the view. */
  scroll(target?: Element): number;
}

const FOLLOWED = ['pointerX', 'pointerY', 'scroll'];

/** `pointer`, `scroll`, or nothing. */
export function followedBy(value: unknown): string | undefined {
  if (value === 'pointer') return value;
  const key = isPlainObject(value) ? FOLLOWED.find((one) => one in value) : undefined;
  return key?.replace(/[XY]$/, '');
}

/** A prop's value as it is now. */
export function currentValue(
  name: string,
  value: unknown,
  usual: unknown,
  surroundings: Surroundings,
): unknown {
  if (isInputable(value)) {
    const state: unknown = value.getState();
    return (isPlainObject(state) && name in state ? state[name] : state) ?? usual;
  }
  // A text may well be the word.
  if (value === 'pointer') return isList(usual) ? (surroundings.pointer() ?? usual) : value;
  if (!followedBy(value)) return value ?? usual;

  const key = FOLLOWED.find((one) => one in (value as object)) as string;
  const { [key]: ends, target } = value as Record<string, unknown>;
  if (!Array.isArray(ends) || ends.length !== 2)
    throw invalidArgument(`${name}.${key}`, 'a list of its two ends', ends);
  const share = clamp(
    key === 'scroll'
      ? surroundings.scroll(elementOf(`${name}.target`, target))
      : (surroundings.pointer()?.[FOLLOWED.indexOf(key)] ?? 0.5),
    0,
    1,
  );
  const between = (from: number, to: number): number => from + (to - from) * share;
  const [from, to] = ends;
  return Array.isArray(from) ? from.map((part, at) => between(part, to?.[at])) : between(from, to);
}

/** A ref that is still empty stands for the view. */
function elementOf(name: string, target: unknown): Element | undefined {
  const element = isPlainObject(target) && 'current' in target ? target.current : target;
  if (element === undefined || element === null) return undefined;
  if ('getBoundingClientRect' in Object(element)) return element as Element;
  throw invalidArgument(name, 'an element, or a ref to one', target);
}

/** What sticks stands still while the page scrolls, so the element that it sticks in is followed instead. */
export function unstuck(element: Element): Element {
  let followed = element;
  for (let inner = element; inner.parentElement; inner = inner.parentElement)
    if (getComputedStyle(inner).position === 'sticky') followed = inner.parentElement;
  return followed;
}

/** From 0 as an element comes in at the bottom of the window to 1 as it leaves at the top. One on the first screen starts at 0 too. */
export function scrollOf(element: Element): number {
  const { top, height } = element.getBoundingClientRect();
  const { innerHeight } = element.ownerDocument.defaultView ?? window;
  let scrolled = 0;
  for (let parent = element.parentElement; parent; parent = parent.parentElement)
    scrolled += parent.scrollTop;
  const start = Math.max(0, Math.min(innerHeight, top + scrolled));
  return (start - top) / (start + height || 1);
}
