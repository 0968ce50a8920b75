// Channels that need more than an address. Each is a class, since props that are plain objects are compared by content.
import { toInput } from '../../../io/files/inputs';
import { readRest, withReader } from '../../../io/files/readAll';
import { Progress } from '../../../io/pacing/progress';
import { readVolumeFile } from '../../../io/shadertoy/reading/volume';
import { checkChoice } from '../../../model/checks';
import { isPlainObject } from '../../../model/equality';
import { GpuViewError, type Warning } from '../../../model/errors';
import { parseStored } from '../../../model/stored';
import { writeTexture } from '../../core/copies/transfer';
import {
  OPEN_FEED,
  OPEN_IMAGE,
  type Feed,
  type GpuImage,
  type LiveImage,
  type OpenImageOptions,
  type SolidNode,
} from '../../core/images/types';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { submit } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { openCapture, playSound } from './feeds';
import { openKeyboard } from './keyboard';

const STORED = { format: 'gpu-views/channel', version: 1 };
const MAX_VOLUME_BYTES = 2 ** 27;
const LIVE_TYPES = ['keyboard', 'camera', 'microphone', 'sound'] as const;

function toStored(type: string, file?: string | Blob): object {
  if (typeof file !== 'object') return { ...STORED, type, url: file };
  throw new GpuViewError(
    'invalid-argument',
    `A ${type} that is a Blob cannot be saved as JSON. Give its address.`,
  );
}

export class LiveChannel implements LiveImage {
  readonly #type: (typeof LIVE_TYPES)[number];
  readonly #file?: string | Blob;
  readonly #warn?: (warning: Warning) => void;

  constructor(type: (typeof LIVE_TYPES)[number], file?: string | Blob, warn?: (warning: Warning) => void) {
    this.#type = type;
    this.#file = file;
    this.#warn = warn;
  }

  async [OPEN_FEED](options: OpenImageOptions): Promise<Feed> {
    if (this.#type === 'keyboard') return openKeyboard(options);
    if (this.#type === 'sound') return playSound(this.#file ?? '', options);
    return openCapture(this.#type, options, this.#warn);
  }

  toJSON(): object {
    return toStored(this.#type, this.#file);
  }
}

/** One of Shadertoy's `.bin` files. */
export class VolumeChannel implements SolidNode {
  readonly isSolid = true;
  readonly #file: string | Blob;

  constructor(file: string | Blob) {
    this.#file = file;
  }

  async [OPEN_IMAGE](device: GPUDevice, { mipmaps, signal }: OpenImageOptions): Promise<GpuImage> {
    const input = toInput(this.#file);
    const bytes = await withReader(input, signal, (reader) =>
      readRest(reader, MAX_VOLUME_BYTES, new Progress({ signal })),
    );
    const { size, data } = readVolumeFile(bytes, input.name);
    const [width, height, depth] = size;
    const texture = createTexture(device, { kind: '3d', width, height, depth, mipmaps });
    writeTexture(device, texture, data);
    await submit(device, (encoder) => generateMipmaps(device, encoder, texture));
    return { version: 0, refresh: () => texture, destroy: () => texture.destroy() };
  }

  toJSON(): object {
    return toStored('volume', this.#file);
  }
}

/** Gives back the keyboard, camera, sound and volume channels of an `input` that was saved as JSON. Call it once. */
export function reviveChannels(input: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(input).map(([name, value]) => {
    if (!isPlainObject(value) || !isPlainObject(value.source)) return [name, value];
    const { type, url } = parseStored(value.source, STORED);
    const source =
      type === 'volume'
        ? new VolumeChannel(String(url))
        : new LiveChannel(checkChoice(`input.${name}.type`, type, LIVE_TYPES), url as string | undefined);
    return [name, { ...value, source }];
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}
