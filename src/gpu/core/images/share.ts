// Lets all that look at one picture, such as a set of scopes, share one download, one upload and one run of its kernels.
import { isSvg } from '../../../io/images/signature';
import { isBytes } from '../../../model/bytes';
import { classOf, isA } from '../../../model/classes';
import { isRef } from '../../../model/equality';
import { perDevice } from '../cache';
import { sharedBy, type Share } from '../resources/shared';
import type { CoordinatorContext } from '../coordinator';
import { checkColorProfile, download, openDownload, openImage, type Download } from './open';
import { playheadOf, playsFreely } from './playhead';
import { followRef } from './refs';
import { checkImageSource, imageLike, isImageNode, isLiveImage, isUrl, slotIn, sourcesIn } from './sources';
import type { GpuImage, ImageSlot, ImageSource, OpenImageOptions, Playhead } from './types';
import { uploadFeed } from './upload';

/** What a view wants in one place of its props. */
export interface ImageRequest extends Omit<OpenImageOptions, 'signal' | 'onChange' | 'slot'> {
  /** Tells the place from the view's others. */
  name: string | number;
  source: ImageSource;
  /** Differs when the same source has been refilled. */
  edition?: unknown;
}

/** The share lasts until it is destroyed or the signal aborts. */
type ShareOptions = OpenImageOptions &
  Pick<ImageRequest, 'edition'> & { signal: AbortSignal; slot: ImageSlot };

/** One source with one set of options. */
interface Showing {
  key: string;
  source: ImageSource;
  file?: Download;
  options: ShareOptions;
  /** The options of all who share it. */
  members: Set<ShareOptions>;
  isOpening: boolean;
}

/** These stay the same or say when they change, so a view that comes later gets the right pixels too. */
const DEPENDABLE = ['HTMLVideoElement', 'MediaStream', 'Blob', 'File', 'ImageBitmap', 'VideoFrame'];

/** These have been pinned or paused, so from then on they play videos by themselves. */
const heldOnce = /* @__PURE__ */ new WeakSet<Playhead>();

const showingsOf = /* @__PURE__ */ perDevice(() => new Map<ImageSource, Set<Showing>>());

const shareDownload = /* @__PURE__ */ sharedBy(async (_, url: string, signal) => ({
  ...(await download(url, { signal })),
  destroy() {},
}));

const shareShowing = /* @__PURE__ */ sharedBy(async (device, showing: Showing, signal) => {
  const { source, file, members } = showing;
  const showings = showingsOf(device);
  const ofSource = showings.get(source) ?? new Set();
  showings.set(source, ofSource.add(showing));
  signal.addEventListener('abort', () => {
    ofSource.delete(showing);
    if (ofSource.size === 0) showings.delete(source);
  });

  const onChange = (): void => members.forEach((member) => member.onChange?.());
  const options = { ...showing.options, signal, onChange };
  // Whoever wants the file with other options need not fetch it again.
  if (file) await shareDownload(device, file.url, signal);
  const image = file
    ? await uploadFeed(device, await openDownload(device, file, options), options)
    : await openImage(device, source, options);
  showing.isOpening = false;
  return /Canvas(Element)?$/.test(classOf(source)) ? oncePerFrame(image) : image;
});

/** Gives the function by which a view's loader opens images. */
export function imageOpener(
  context: CoordinatorContext,
): (request: ImageRequest, signal: AbortSignal) => Promise<GpuImage> {
  const { device, advance } = context;
  const slots: ImageSlot = { owner: advance, inner: new Map() };
  return ({ name, source, ...options }, signal) =>
    shareImage(device, source, { ...options, signal, onChange: advance, slot: slotIn(slots, name) });
}

/** As `openImage`, for one who only reads the texture. */
export async function shareImage(
  device: GPUDevice,
  source: ImageSource,
  options: ShareOptions,
): Promise<GpuImage> {
  checkImageSource('source', source);
  checkColorProfile(options);
  if (!options.onChange || readsView(source) || source instanceof GPUTexture)
    return untilAborted(await openImage(device, source, options), options.signal);
  if (!isUrl(source)) return joinWhileInStep(device, source, options);

  const base = globalThis.document?.baseURI;
  const url = URL.canParse(source, base) ? new URL(source, base).href : String(source);
  const file = await shareDownload(device, url, options.signal);
  return joinWhileInStep(device, url, options, file.value).finally(file.destroy);
}

/** Views share a video file until one is pinned or paused. */
function joinWhileInStep(
  device: GPUDevice,
  source: ImageSource,
  options: ShareOptions,
  file?: Download,
): Promise<GpuImage> {
  const playhead = playheadOf(options);
  const joinWith = (own?: Playhead): Promise<GpuImage> =>
    join(device, source, { ...options, playhead: own }, file);
  if (!playhead || !mayBeVideoFile(file?.blob ?? source)) return joinWith();
  const playing = {
    get current() {
      if (!playsFreely(playhead)) heldOnce.add(playhead);
      return heldOnce.has(playhead) ? 'alone' : 'together';
    },
  };
  return followRef(device, playing, options, (how) => joinWith(how === 'alone' ? playhead : undefined)).then(
    (image) => untilAborted(image, options.signal),
  );
}

function mayBeVideoFile(source: ImageSource): boolean {
  return [...sourcesIn(source)].some((one) =>
    isA(one, 'Blob')
      ? !one.type.startsWith('image/')
      : isUrl(one) || isBytes(one) || (isLiveImage(one) && one.isSeekable),
  );
}

async function join(
  device: GPUDevice,
  source: ImageSource,
  options: ShareOptions,
  file?: Download,
): Promise<GpuImage> {
  const key = keyOf(source, options);
  const known = [...(showingsOf(device).get(source) ?? [])];
  const showing: Showing = known.find(
    (one) => one.key === key && one.options.playhead === options.playhead && mayJoin(one, options.slot.owner),
  ) ?? {
    key,
    source,
    file,
    options,
    members: new Set(),
    isOpening: true,
  };
  const leave = (): boolean => showing.members.delete(options);
  showing.members.add(options);
  options.signal.addEventListener('abort', leave);
  const share: Share<GpuImage> = await shareShowing(device, showing, options.signal);
  return imageLike(() => share.value, {
    destroy() {
      leave();
      share.destroy();
    },
  });
}

function keyOf(source: ImageSource, options: ShareOptions): string {
  const {
    colorProfile = 'apply',
    colorSpace = 'srgb',
    precision,
    mipmaps,
    premultiply,
    linear,
    edition,
  } = options;
  const switches = [mipmaps, premultiply, linear].map(Boolean);
  return [colorProfile, colorSpace, isImageNode(source) ? '' : precision, switches, edition].join();
}

/** A source that may be changed unnoticed is shared by the views that open it together, and an SVG by one view alone. */
function mayJoin({ source, file, members, isOpening }: Showing, owner: object): boolean {
  if ([...members].some(({ slot }) => slot.owner === owner)) return true;
  if (file) return !(file.blob && isSvg(file.blob));
  return !mayBeSvg(source) && (isOpening || DEPENDABLE.includes(classOf(source)));
}

function mayBeSvg(source: ImageSource): boolean {
  if (['HTMLImageElement', 'Uint8Array', 'ArrayBuffer'].includes(classOf(source))) return true;
  return isA(source, 'Blob') && (isSvg(source) || !/^(image|video)\//.test(source.type));
}

/** A view keeps track of each of its readers. */
function readsView(source: ImageSource): boolean {
  return [...sourcesIn(source)].some((one) => isRef(one) || (isImageNode(one) && !one.inputs));
}

function untilAborted(image: GpuImage, signal: AbortSignal): GpuImage {
  let isHeld = true;
  function destroy(): void {
    if (isHeld) image.destroy();
    isHeld = false;
  }
  signal.addEventListener('abort', destroy);
  if (signal.aborted) destroy();
  return imageLike(() => image, { destroy });
}

/** A canvas is copied each time that it is asked for. All views of a frame draw in one task, and need one copy. */
function oncePerFrame(image: GpuImage): GpuImage {
  let fresh: GPUTexture | undefined;
  function refresh(encoder: GPUCommandEncoder): GPUTexture {
    if (!fresh) queueMicrotask(() => (fresh = undefined));
    return (fresh ??= image.refresh(encoder));
  }
  return imageLike(() => image, { refresh, refreshWhole: undefined });
}
