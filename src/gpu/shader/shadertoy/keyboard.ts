import type { Feed, OpenImageOptions } from '../../core/images/types';

const KEYS = 256;
const ROW = { down: 0, justPressed: 1, toggled: 2 };

/** Shadertoy's keyboard: a column for each `keyCode`, and rows for down, pressed in this frame, and toggled. */
export function openKeyboard({ onChange }: OpenImageOptions): Feed {
  const life = new AbortController();
  const picture = new ImageData(KEYS, 3);
  const pressed = new Set<number>();
  let isNew = true;
  for (let at = 3; at < picture.data.length; at += 4) picture.data[at] = 255;

  const isOn = (row: number, key: number): boolean => picture.data[(row * KEYS + key) * 4] > 0;

  function set(row: number, key: number, on: boolean): void {
    picture.data[(row * KEYS + key) * 4] = on ? 255 : 0;
    isNew = true;
  }

  function press({ keyCode: key, target }: KeyboardEvent): void {
    if (key >= KEYS || isOn(ROW.down, key) || takesText(target)) return;
    set(ROW.down, key, true);
    set(ROW.justPressed, key, true);
    set(ROW.toggled, key, !isOn(ROW.toggled, key));
    pressed.add(key);
    onChange?.();
  }

  function release(keys: Iterable<number>): void {
    for (const key of keys) if (key < KEYS) set(ROW.down, key, false);
    onChange?.();
  }

  addEventListener('keydown', press, life);
  addEventListener('keyup', ({ keyCode }) => release([keyCode]), life);
  addEventListener('blur', () => release(Array(KEYS).keys()), life);

  return {
    name: 'The keyboard',
    nextPixels() {
      if (!isNew) return undefined;
      isNew = false;
      return picture;
    },
    onUploaded() {
      if (pressed.size > 0 && onChange) queueMicrotask(onChange);
      for (const key of pressed) set(ROW.justPressed, key, false);
      pressed.clear();
    },
    close: () => life.abort(),
  };
}

function takesText(target: EventTarget | null): boolean {
  const element = target as HTMLElement | null;
  return Boolean(element?.isContentEditable || element?.matches?.('input, textarea, select'));
}
