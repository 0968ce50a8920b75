import { sameItems } from '../../../../model/equality';
import type { Size } from '../../../../model/geometry/size';
import { createBuffer } from '../../resources/buffers';
import { reachedFrom, type Outline } from '../../wgsl/outline';
import type { Pointer } from '../../pointer/tracker';
import { freeBinding } from '../shader';
import viewStruct from './view.wgsl?raw';

export interface Moment {
  time: number;
  deltaTime: number;
  index: number;
  /** For a shader that reads it. */
  date?: Date;
}

export const STILL: Moment = { time: 0, deltaTime: 0, index: 0 };

/** The members of `view` that tell of a press. */
export const PRESS_MEMBERS = ['pressPoint', 'buttons', 'touches', 'dragPoint', 'presses', 'isNewPress'];

/** What some entry points read of the `view` uniform. */
export interface ViewUse {
  any: boolean;
  clock: boolean;
  pointer: boolean;
  /** A press, rather than only a position. */
  press: boolean;
  /** Whether a press is new, which it is for one frame. */
  newPress: boolean;
  date: boolean;
}

export function usesUndeclared(outline: Outline, name: string): boolean {
  return !outline.has(name) && [...outline.values()].some(({ references }) => references.has(name));
}

/** Declares `view`, if the source uses it and does not declare it. */
export function viewAppendix(source: string, outline: Outline): string {
  if (!usesUndeclared(outline, 'view')) return '';
  return `${viewStruct}@group(0) @binding(${freeBinding(source)}) var<uniform> view: GpuViewsView;\n`;
}

/** `outline` is that of the user's source, without the appendix. */
export function viewUseOf(outline: Outline, entries: string[]): ViewUse {
  const members = outline.has('view') ? undefined : reachedFrom(outline, entries).get('view');
  const reads = (...names: string[]): boolean => ['*', ...names].some((name) => members?.has(name));
  const press = reads(...PRESS_MEMBERS);
  return {
    any: members !== undefined,
    clock: reads('time', 'deltaTime', 'frame', 'date'),
    pointer: press || reads('pointer'),
    press,
    newPress: reads('isNewPress'),
    date: reads('date'),
  };
}

const VIEW_WORDS = 20;
/** Where `time`, `deltaTime` and `frame` lie in `view`, in bytes. */
const CLOCK_OFFSET = 24;
const clockFloats = /* @__PURE__ */ new Float32Array(3);
const clockWords = /* @__PURE__ */ new Uint32Array(clockFloats.buffer);

/** As `view.date` holds it. */
export function partsOfDate(date: Date): number[] {
  const seconds = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
  return [date.getFullYear(), date.getMonth(), date.getDate(), seconds + date.getMilliseconds() / 1000];
}

/** The buffer behind `view`. It is written only when a value in it changes. */
export class ViewUniform {
  readonly buffer: GPUBuffer;
  readonly #device: GPUDevice;
  readonly #floats = new Float32Array(VIEW_WORDS);
  readonly #words = new Uint32Array(this.#floats.buffer);
  readonly #written = new Uint32Array(VIEW_WORDS);
  /** The buffer's clock is not the one in `#written`. */
  #hasMovedOn = false;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.buffer = createBuffer(device, { label: 'view', use: 'uniform', size: this.#floats.byteLength });
  }

  write({ width, height }: Size, pixelRatio: number, moment: Moment, pointer: Pointer): void {
    const floats = this.#floats;
    const words = this.#words;
    floats[0] = width;
    floats[1] = height;
    floats[2] = pointer.x * width;
    floats[3] = pointer.y * height;
    floats[4] = pointer.pressX * width;
    floats[5] = pointer.pressY * height;
    floats[6] = moment.time;
    floats[7] = moment.deltaTime;
    words[8] = moment.index;
    floats[9] = pixelRatio;
    words[10] = pointer.buttons;
    words[11] = pointer.touches;
    floats[12] = pointer.dragX * width;
    floats[13] = pointer.dragY * height;
    words[14] = pointer.presses;
    words[15] = Number(pointer.isNewPress);
    if (moment.date) floats.set(partsOfDate(moment.date), 16);
    if (!this.#hasMovedOn && sameItems(words, this.#written)) return;
    this.#hasMovedOn = false;
    this.#written.set(words);
    this.#device.queue.writeBuffer(this.buffer, 0, words);
  }

  writeClock(time: number, deltaTime: number, index: number): void {
    clockFloats[0] = time;
    clockFloats[1] = deltaTime;
    clockWords[2] = index;
    this.#hasMovedOn = true;
    this.#device.queue.writeBuffer(this.buffer, CLOCK_OFFSET, clockWords);
  }

  destroy(): void {
    this.buffer.destroy();
  }
}
