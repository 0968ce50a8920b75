import type { GpuViewError } from '../../../../model/errors';
import { perDevice } from '../../device/cache';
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
  isDue(now: number): boolean;
  draw(encoder: GPUCommandEncoder, now: number): Drawn;
}

export interface Drawn {
  thrown?: GpuViewError;
  settle(verdict: Verdict): void;
}

/** One encoder's work. */
export interface Recorded {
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
    const dueByDevice = new Map<GPUDevice, Drawable[]>();
    for (const view of waiting) {
      // A slow GPU drops frames rather than queue them.
      if (queueState(view.device).inFlight >= MAX_FRAMES_IN_FLIGHT || !view.isDue(now)) continue;
      if (!dueByDevice.get(view.device)?.push(view)) dueByDevice.set(view.device, [view]);
    }
    for (const [device, views] of dueByDevice) drawFrame(device, views, now);
  } finally {
    ticking = false;
    updateRequest();
  }
}

function drawFrame(device: GPUDevice, views: Drawable[], now: number): void {
  const started = performance.now();
  const routine: Drawable[] = [];
  const others: Drawable[] = [];
  for (const view of views) (view.routine ? routine : others).push(view);
  const together = routine.length > 0 ? [record(device, routine, now)] : [];
  const alone: Recorded[][] = [];
  for (const view of others) {
    // An earlier view's `draw` may have unmounted this one.
    if (!waiting.has(view)) continue;
    if (view.suspect) alone.push([record(device, [view], now)]);
    else together.push(record(device, [view], now));
  }
  submitFrame(device, together.length > 0 ? [together, ...alone] : alone, started);
}

/** Draws the views with one encoder, in one error scope. */
export function record(device: GPUDevice, views: Pick<Drawable, 'draw'>[], now: number): Recorded {
  device.pushErrorScope('validation');
  const encoder = createEncoder(device);
  const drawn = views.map((view) => view.draw(encoder, now));
  const thrown = drawn.find((one) => one.thrown)?.thrown;
  const commands = thrown ? undefined : encoder.finish();
  const refused = popError(device);
  return {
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
export function submitFrame(device: GPUDevice, batches: Recorded[][], started: number): void {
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
