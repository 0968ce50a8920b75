import { checkNumber, checkOptionNames, checkPositive } from '../../model/checks';
import { GpuViewError, toGpuViewError } from '../../model/errors';
import { log } from '../core/device/log';
import { checked } from '../core/device/scopes';
import { getDevice } from '../core/device/status';
import { waitFor } from '../core/device/waiting';
import { catchUp } from '../core/images/catchUp';
import { openImage } from '../core/images/open';
import { ManualPlayhead } from '../core/images/playhead';
import { checkImageSource } from '../core/images/sources';
import type { GpuImage, ImageSource } from '../core/images/types';
import { submit } from '../core/resources/recording';
import { createTicker } from './ticker';
import { createOutgoingTrack, type OutgoingTrack } from './track';

/** How `createStream` sends its frames. */
export interface StreamOptions {
  /** The most frames a second, up to 240. Default: 30. */
  fps?: number;
  /** Default: the device that views share. */
  device?: GPUDevice;
  /** Called if the source fails, which ends the track. Default: the error is logged. */
  onError?(error: GpuViewError): void;
}

/** A source that stands still is sent again this often, for a receiver that joins late. */
const REPEAT_MS = 500;
/** How often in each frame's time the source is looked at, which keeps the delay short. */
const LOOKS = 4;

/** Any image as a live `MediaStream`, at the image's own size. Stopping its track ends it. */
export function createStream(source: ImageSource, options: StreamOptions = {}): MediaStream {
  checkImageSource('source', source);
  const {
    fps = 30,
    device,
    onError = ({ message }: Error) => log('error', message),
  } = checkOptionNames('options', options, ['fps', 'device', 'onError']);
  checkNumber('fps', checkPositive('fps', fps), 0, 240);
  if (!('MediaStream' in globalThis))
    throw new GpuViewError(
      'no-browser',
      'There is no MediaStream in a worker or in Node. Call createStream in a page.',
    );
  const outgoing = createOutgoingTrack();

  async function run(): Promise<void> {
    const started = performance.now();
    while (outgoing.track.readyState === 'live') {
      const current = device ?? (await getDevice());
      // The shared device is replaced when it is lost.
      if ((await send(source, current, outgoing, 1000 / fps, started)) === 'lost' && device)
        throw new GpuViewError('device-lost', "The stream's GPU device was lost.");
    }
  }
  run()
    .catch(
      (thrown: unknown) =>
        outgoing.track.readyState === 'live' && onError(toGpuViewError(thrown, 'video-failed')),
    )
    .finally(outgoing.end);
  return new MediaStream([outgoing.track]);
}

/** Sends frames until the track is stopped or the device is lost. Times are in milliseconds. */
async function send(
  source: ImageSource,
  device: GPUDevice,
  outgoing: OutgoingTrack,
  interval: number,
  started: number,
): Promise<'stopped' | 'lost'> {
  const life = new AbortController();
  const playhead = new ManualPlayhead(0, false);
  const stepper = {};
  let isLost = false;
  device.lost.then(() => (isLost = true));
  const nextTick = createTicker(Math.min(interval / LOOKS, 50), life.signal, () => {
    if (isLost || outgoing.track.readyState === 'ended') life.abort();
  });
  let image: GpuImage | undefined;
  try {
    image = await openImage(device, source, {
      premultiply: true,
      playhead,
      signal: life.signal,
      onChange() {},
    });
    let [dueAt, sentAt, sentVersion] = [0, -Infinity, -1];
    for (const live = image; !life.signal.aborted; await nextTick()) {
      const now = performance.now();
      if (now < dueAt) continue;
      playhead.time = (now - started) / 1000;
      // A hidden tab has no animation frames, so its views stand still unless they are stepped.
      playhead.stepper = document.hidden ? stepper : undefined;
      catchUp(playhead);
      const texture = await submit(device, (encoder) => live.refresh(encoder));
      if (live.version === sentVersion && now - sentAt < REPEAT_MS) continue;
      await checked(device, () => outgoing.send(device, texture, now - started));
      [dueAt, sentAt, sentVersion] = [Math.max(dueAt + interval, now + interval / 2), now, live.version];
      // A slow GPU drops frames rather than queue them.
      await waitFor(device, device.queue.onSubmittedWorkDone());
    }
  } catch (thrown) {
    if (!life.signal.aborted && !isLost) throw thrown;
  } finally {
    life.abort();
    image?.destroy();
    outgoing.release();
  }
  return isLost ? 'lost' : 'stopped';
}
