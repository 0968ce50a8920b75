import { GpuViewError } from '../../../model/errors';
import { recordingOf } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { playheadOf } from './playhead';
import { refWatchers } from './refChanges';
import { imageLike, wholeOf } from './sources';
import type { GpuImage, OpenImageOptions } from './types';

/** Follows what a ref holds. Until it holds something it is clear, and when it is emptied it keeps what it had. */
export async function followRef<Held>(
  device: GPUDevice,
  ref: { readonly current: Held | null | undefined; readonly pending?: Promise<void> },
  options: OpenImageOptions,
  open: (source: Held) => Promise<GpuImage>,
): Promise<GpuImage> {
  const { onChange } = options;
  const playhead = playheadOf(options);
  // The caller may be an effect of the very commit that fills the ref.
  await Promise.resolve();
  let source = ref.current;
  if (!source && !onChange)
    throw new GpuViewError('no-picture', 'The ref is empty. Read it once its view is mounted.');
  let current = source ? await open(source) : clearImage(device);
  let last: ReturnType<typeof wholeOf> | undefined;
  let opening: Promise<void> | undefined;
  let failure: unknown;
  let versionsBefore = 0;
  let isDestroyed = false;

  async function replaceBy(next: Held): Promise<void> {
    const [outcome] = await Promise.allSettled([open(next)]);
    const opened = outcome.status === 'fulfilled' ? outcome.value : undefined;
    if (isDestroyed || next !== source) return opened?.destroy();
    opening = undefined;
    failure = outcome.status === 'rejected' ? outcome.reason : undefined;
    if (opened) {
      versionsBefore = image.version + 1;
      current.destroy();
      current = opened;
      last = undefined;
    }
    onChange?.();
    playhead?.redraw?.();
  }

  function look(): Promise<void> | undefined {
    if (ref.current && ref.current !== source) opening = replaceBy((source = ref.current));
    return opening;
  }

  function take<Result extends ReturnType<typeof wholeOf>>(
    encoder: GPUCommandEncoder,
    read: () => Result,
  ): Result {
    look();
    const waiting = opening ?? ref.pending;
    if (waiting) recordingOf(encoder).missing = waiting;
    else if (failure) throw failure;
    // What is being replaced has no more to say, not even that it has unmounted.
    const result = waiting && last instanceof GPUTexture ? (last as Result) : read();
    last = result;
    return result;
  }

  const image: GpuImage = imageLike(() => current, {
    get version() {
      return versionsBefore + current.version;
    },
    refresh: (encoder, scaleFor) => take(encoder, () => current.refresh(encoder, scaleFor)),
    refreshWhole: (encoder) => take(encoder, () => wholeOf(current, encoder)),
    destroy() {
      isDestroyed = true;
      refWatchers.delete(look);
      playhead?.followers.delete(look);
      current.destroy();
    },
  });
  refWatchers.add(look);
  playhead?.followers.add(look);
  look();
  return image;
}

function clearImage(device: GPUDevice): GpuImage {
  const texture = createTexture(device, { width: 1, height: 1, label: 'an empty ref' });
  return { version: 0, refresh: () => texture, destroy: () => texture.destroy() };
}
