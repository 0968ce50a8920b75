import type { GpuViewError } from '../../../../model/errors';
import { perDevice } from '../../cache';
import { popError } from '../../device/scopes';
import { waitFor } from '../../device/waiting';
import { createEncoder } from '../../resources/recording';
import { createFrameSource } from './frameSource';

/** A view, as the loop sees it. */
export interface Drawable {
  readonly device: GPUDevice;
  /** Its commands may be invalid, so they get a submit of their own. */
  readonly suspect: boolean;
  /** Its next frame is its last one at a later time, so it can share an encoder and an error scope. */
  readonly routine: boolean;
  /** The last frame of the page that it was part of. The loop sets it. */
  drawnIn?: object;
  isDue(now: number): boolean;
  draw(encoder: GPUCommandEncoder, now: number): Drawn;
}

export interface Drawn {
  thrown?: GpuViewError;
  settle(verdict: Verdict): void;
}

/** One encoder's work. */
interface Recorded {
  /** It gets a submit of its own. */
  isAlone: boolean;
  /** Missing if recording threw. */
  commands?: GPUCommandBuffer;
  /** What went wrong while recording. */
  error: Promise<GpuViewError | undefined>;
  settle(verdict: Verdict): void;
}

export interface Verdict {
  /** Whether the GPU took the commands. One invalid command buffer voids all that are submitted with it. */
  accepted: boolean;
  /** This view's own mistake. */
  error?: GpuViewError;
  /** Something that it shared with other views failed, and any of them may be the cause. */
  inDoubt: boolean;
  /** Resolves when the GPU has finished the frame. */
  done: Promise<void>;
}

/** Lets diagnostics see each frame, and add commands around it. */
export interface FrameProbe {
  wrap(commands: GPUCommandBuffer[]): GPUCommandBuffer[];
  submitted(cpuMilliseconds: number): void;
}

const MAX_FRAMES_IN_FLIGHT = 3;

export const queueState = /* @__PURE__ */ perDevice(() => ({ inFlight: 0, probes: new Set<FrameProbe>() }));

const waiting = new Set<Drawable>();
const frames = /* @__PURE__ */ createFrameSource(tick);
let ticking = false;

/** One frame of the page, with its commands in the order in which they must run. */
interface Assembly {
  device: GPUDevice;
  now: number;
  recorded: Recorded[];
}

let assembly: Assembly | undefined;

/** Puts a view into the page's one loop, or takes it out. With no view in it, the loop does not run. */
export function setScheduled(view: Drawable, scheduled: boolean): void {
  if (scheduled) waiting.add(view);
  else waiting.delete(view);
  if (!ticking) updateRequest();
}

function updateRequest(): void {
  if (waiting.size > 0) frames.request();
  else frames.cancel();
}

function tick(now: number): void {
  // Asking now is cheaper than after the submit, when the GPU's process competes for the CPU.
  frames.request();
  ticking = true;
  try {
    const devices = new Set<GPUDevice>();
    for (const { device } of waiting) devices.add(device);
    for (const device of devices) {
      // A slow GPU drops frames rather than queue them.
      if (queueState(device).inFlight < MAX_FRAMES_IN_FLIGHT)
        assemble(device, now, () => addAllDue(device, now));
    }
  } finally {
    ticking = false;
    updateRequest();
  }
}

function addAllDue(device: GPUDevice, now: number): void {
  const isDue = (view: Drawable): boolean =>
    view.drawnIn !== assembly && view.device === device && view.isDue(now);
  const routine = [...waiting].filter((view) => view.routine && isDue(view));
  if (routine.length > 0) addToFrame(routine);
  // A Set's iterator leaves out a view that has unmounted on the way, and reaches one whose source has just drawn.
  for (const view of waiting) if (!view.suspect && isDue(view)) addToFrame([view]);
  for (const view of waiting) if (isDue(view)) addToFrame([view]);
}

/** Submits, as one frame, all that `work` adds. */
export function assemble(device: GPUDevice, now: number, work: () => void): void {
  const started = performance.now();
  const outer = assembly;
  const { recorded } = (assembly = { device, now, recorded: [] });
  try {
    work();
  } finally {
    assembly = outer;
  }
  if (recorded.length > 0) submitFrame(device, batchesOf(recorded), started);
}

/** Whether the view has drawn, or is drawing, in the frame that is being assembled. */
export function isInFrame(view: Drawable): boolean {
  return assembly !== undefined && view.drawnIn === assembly;
}

/** Whether the view wants the frame that is being assembled, and its rate allows it. */
export function wantsFrame(view: Drawable, isDirty: boolean): boolean {
  return (isDirty || waiting.has(view)) && view.isDue((assembly as Assembly).now);
}

/** Draws views into the frame that is being assembled. The views that they read add themselves first. */
export function addToFrame(views: Drawable[]): void {
  const { device, now, recorded } = assembly as Assembly;
  for (const view of views) view.drawnIn = assembly;
  const own = record(device, views, now);
  recorded.push(own);
}

function batchesOf(all: Recorded[]): Recorded[][] {
  const batches: Recorded[][] = [];
  for (const recorded of all) {
    const last = batches.at(-1);
    if (last && !last[0].isAlone && !recorded.isAlone) last.push(recorded);
    else batches.push([recorded]);
  }
  return batches;
}

/** Draws the views with one encoder, in one error scope. */
function record(device: GPUDevice, views: Drawable[], now: number): Recorded {
  device.pushErrorScope('validation');
  const encoder = createEncoder(device);
  const drawn = views.map((view) => view.draw(encoder, now));
  const thrown = drawn.find((one) => one.thrown)?.thrown;
  const commands = thrown ? undefined : encoder.finish();
  const refused = popError(device);
  return {
    isAlone: views[0].suspect,
    commands,
    error: thrown ? Promise.resolve(thrown) : refused,
    settle(verdict) {
      const shared =
        verdict.error && views.length > 1 ? { ...verdict, error: undefined, inDoubt: true } : verdict;
      for (const one of drawn) one.settle(shared);
    },
  };
}

/** Submits each batch, and tells every view in it how it fared. */
function submitFrame(device: GPUDevice, batches: Recorded[][], started: number): void {
  const state = queueState(device);
  const submitErrors = batches.map((batch, index) => {
    let commands = batch.map((recorded) => recorded.commands).filter((buffer) => buffer !== undefined);
    if (index === 0) for (const probe of state.probes) commands = probe.wrap(commands);
    device.pushErrorScope('validation');
    device.queue.submit(commands);
    return popError(device);
  });

  state.inFlight++;
  const land = (): void => {
    state.inFlight--;
  };
  const done = device.queue.onSubmittedWorkDone().then(land, land);
  // Below the cap, the next frame's submit does the polling.
  if (state.inFlight >= MAX_FRAMES_IN_FLIGHT) waitFor(device, done);
  batches.forEach((batch, index) => judge(batch, submitErrors[index], done));
  for (const probe of state.probes) probe.submitted(performance.now() - started);
}

async function judge(
  batch: Recorded[],
  submitting: Promise<GpuViewError | undefined>,
  done: Promise<void>,
): Promise<void> {
  const submitError = await submitting;
  const errors = await Promise.all(batch.map((recorded) => recorded.error));
  // Some mistakes, such as using a destroyed buffer, show only at the submit, which names no view.
  const unexplained = submitError && !errors.some(Boolean) ? submitError : undefined;
  batch.forEach((recorded, index) =>
    recorded.settle({
      accepted: !submitError && recorded.commands !== undefined,
      error: errors[index] ?? (batch.length === 1 ? unexplained : undefined),
      inDoubt: unexplained !== undefined,
      done,
    }),
  );
}
