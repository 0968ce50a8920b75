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

const STILL: Moment = { time: 0, deltaTime: 0, index: 0 };

/** The members of `view` that tell of a press. */
const PRESS_MEMBERS = ['pressPoint', 'buttons', 'touches', 'dragPoint', 'presses', 'isNewPress'];

/** What some entry points read of the `view` uniform. */
export interface ViewUse {
  any: boolean;
  clock: boolean;
  /** How far the clock has just moved, which differs when a moment is drawn again. */
  deltaTime: boolean;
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
    deltaTime: reads('deltaTime'),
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
function partsOfDate(date: Date): number[] {
  const seconds = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
  return [date.getFullYear(), date.getMonth(), date.getDate(), seconds + date.getMilliseconds() / 1000];
}

/** What a shader needs of a frame's clock. Reading the clock is what keeps frames coming. */
export function momentOf(
  frame: Omit<Moment, 'date'>,
  { clock, date }: Pick<ViewUse, 'clock' | 'date'>,
): Moment {
  if (!clock) return STILL;
  return {
    time: frame.time,
    deltaTime: frame.deltaTime,
    index: frame.index,
    date: date ? new Date() : undefined,
  };
}

/** The contents of `view`, as in view.wgsl. */
export function packView(
  { width, height }: Size,
  pixelRatio: number,
  moment: Moment,
  pointer: Pointer,
): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(VIEW_WORDS);
  const floats = new Float32Array(words.buffer);
  floats.set([
    width,
    height,
    pointer.x * width,
    pointer.y * height,
    pointer.pressX * width,
    pointer.pressY * height,
  ]);
  floats.set([moment.time, moment.deltaTime], 6);
  words[8] = moment.index;
  floats[9] = pixelRatio;
  words.set([pointer.buttons, pointer.touches], 10);
  floats.set([pointer.dragX * width, pointer.dragY * height], 12);
  words.set([pointer.presses, Number(pointer.isNewPress)], 14);
  if (moment.date) floats.set(partsOfDate(moment.date), 16);
  return words;
}

/** The buffer behind `view`. It is written only when a value in it changes. */
export class ViewUniform {
  readonly buffer: GPUBuffer;
  readonly #device: GPUDevice;
  /** Unknown once only the clock has been written. */
  #written: Uint32Array | undefined = new Uint32Array(VIEW_WORDS);

  constructor(device: GPUDevice) {
    this.#device = device;
    this.buffer = createBuffer(device, { label: 'view', use: 'uniform', size: 4 * VIEW_WORDS });
  }

  write(...values: Parameters<typeof packView>): void {
    const words = packView(...values);
    if (this.#written && sameItems(words, this.#written)) return;
    this.#written = words;
    this.#device.queue.writeBuffer(this.buffer, 0, words);
  }

  writeClock(time: number, deltaTime: number, index: number): void {
    clockFloats[0] = time;
    clockFloats[1] = deltaTime;
    clockWords[2] = index;
    this.#written = undefined;
    this.#device.queue.writeBuffer(this.buffer, CLOCK_OFFSET, clockWords);
  }

  destroy(): void {
    this.buffer.destroy();
  }
}
