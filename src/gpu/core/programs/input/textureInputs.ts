import { isA } from '../../../../model/classes';
import { isPlainObject, sameItems, sameValue } from '../../../../model/equality';
import type * as Opening from '../../images/opening';
import { changingAtAnyTime, isImageSource } from '../../images/sources';
import type { GpuImage, ImageOptions, ImageSource, ScaleFor, SolidNode } from '../../images/types';
import { loadCode } from '../../loadCode';
import { createLoader } from '../../resources/loader';
import { createTexture, type TextureKind } from '../../resources/textures';
import type { CoordinatorContext } from '../../coordinator';
import { unknownKey, valueAt, wrongShape } from '../../wgsl/pack';
import type { TextureVariable, Variable } from '../../wgsl/types';
import { editionOf, valuesOf } from './inputable';
import { missingValue } from '../values';

/** A texture's value with options. A cube takes six sources (+x, −x, +y, −y, +z, −z), and an array or a 3D texture any number. */
export interface TextureInput extends ImageOptions {
  /** The picture. */
  source: ImageSource | readonly ImageSource[];
}

type Layering = Parameters<typeof Opening.openLayers>[1];

type PictureRequest = TextureInput & { name: string; layering?: Layering; edition?: unknown };

/** What to open: images, a view of the app's own, or zeros. */
type Request = PictureRequest | { view: GPUTextureView } | { kind: TextureKind; format: GPUTextureFormat };

interface Opened extends Omit<GpuImage, 'refresh'> {
  refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture | GPUTextureView;
}

const OPTIONS = ['source', 'mipmaps', 'premultiply', 'linear', 'colorProfile'];

/** The part of `Inputs` that deals with textures. */
export function createTextureInputs(context: CoordinatorContext) {
  const { device } = context;
  const loader = context.own(createLoader(open));
  let current: [name: string, image: Opened][] = [];
  let requested: Record<string, Request> = {};
  let seen: unknown[] = [];
  const textures = new Map<string, GPUTexture | GPUTextureView>();

  /** Its code is loaded with the first picture. */
  let openPicture: ((request: PictureRequest, signal: AbortSignal) => Promise<GpuImage>) | undefined;
  let loads = 0;

  async function open(request: Request, signal: AbortSignal): Promise<Opened> {
    if ('view' in request) return changingAtAnyTime(request.view);
    if ('kind' in request) {
      const zeros = createTexture(device, { width: 1, height: 1, ...request });
      return { version: 0, refresh: () => zeros, destroy: () => zeros.destroy() };
    }
    return (openPicture as NonNullable<typeof openPicture>)(request, signal);
  }

  return {
    isCurrent: (variables: readonly Variable[], input: unknown): boolean =>
      sameValue(requestsFor(variables, input), requested),
    async load(variables: readonly Variable[], input: unknown): Promise<() => void> {
      const requests = requestsFor(variables, input);
      const turn = ++loads;
      if (!openPicture && Object.values(requests).some((request) => 'source' in request)) {
        const code = await loadCode('pictures', import('../../images/opening'));
        openPicture ??= pictureOpener(code, context);
        // A newer call, or the end of the view, has made this one's pictures needless.
        if (turn !== loads || context.signal.aborted) return () => {};
      }
      const images = await loader.load(Object.values(requests));
      return () => {
        requested = requests;
        current = Object.keys(requests).map((name, index) => [name, images[index]]);
        textures.clear();
        loader.commit();
      };
    },
    /** Returns whether any picture may have changed. */
    refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): boolean {
      if (current.length === 0) return false;
      const before = seen;
      seen = current.flatMap(([name, image]) => {
        textures.set(name, image.refresh(encoder, scaleFor));
        return [image, image.version];
      });
      return !sameItems(before, seen);
    },
    get: (name: string) => textures.get(name) as GPUTexture | GPUTextureView,
  };
}

function pictureOpener({ imageOpener, openLayers }: typeof Opening, context: CoordinatorContext) {
  const { device, colorSpace, advance } = context;
  const openImage = imageOpener(context);
  return (
    { source, layering = '2d-array', ...options }: PictureRequest,
    signal: AbortSignal,
  ): Promise<GpuImage> =>
    isImageSource(source)
      ? openImage({ ...options, source, colorSpace }, signal)
      : openLayers(device, layering, source, { ...options, colorSpace, signal, onChange: advance });
}

/** By the names of the textures among the variables. */
function requestsFor(variables: readonly Variable[], input: unknown): Record<string, Request> {
  const values = valuesOf(input);
  const textures = variables.filter((variable) => variable.kind === 'texture');
  return Object.fromEntries(
    textures.map((variable) => {
      const request = toRequest(variable, valueAt(values, variable.name));
      const isPixels = 'source' in request && isA(request.source, 'ImageData');
      return [variable.name, isPixels ? { ...request, edition: editionOf(input, request.source) } : request];
    }),
  );
}

function toRequest(variable: TextureVariable, value: unknown): Request {
  const { name, typeName, view, storageFormat } = variable;
  const path = `input.${name}`;
  if (value instanceof GPUTextureView) return { view: value };

  const input = isPlainObject(value) && !isImageSource(value) ? value : { source: value };
  const stray = Object.keys(input).find((key) => !OPTIONS.includes(key));
  if (stray !== undefined) throw unknownKey(`${path}.${stray}`, 'A texture with options', OPTIONS);
  const { source } = input;
  if (source instanceof GPUTexture) return { name, source };
  if (source === undefined || source === null) return zerosFor(variable, path);

  if (view.dimension === '3d' && (source as SolidNode).isSolid)
    return { ...input, name, source: source as SolidNode };

  const takesImages = !storageFormat && /^texture_(external|(2d|2d_array|cube|3d)<f32>)$/.test(typeName);
  const count = Array.isArray(source) && source.every(isImageSource) ? source.length : 0;
  const [fits, expected] = !takesImages
    ? [false, 'a GPUTexture']
    : view.dimension === '2d'
      ? [isImageSource(source), 'an image source']
      : view.dimension === 'cube'
        ? [count === 6, 'a list of 6 image sources']
        : [count > 0, 'a list of image sources'];
  if (!fits) throw wrongShape(path, typeName, expected, source);
  return { ...input, name, source: source as TextureInput['source'], layering: view.dimension as Layering };
}

function zerosFor({ typeName, view: { dimension }, storageFormat }: TextureVariable, path: string): Request {
  if (
    storageFormat ||
    typeName.includes('multisampled') ||
    dimension === '1d' ||
    dimension === 'cube-array'
  ) {
    throw missingValue(path, 'a GPUTexture');
  }
  const [, sampled = 'f32'] = /(depth|u32|i32)/.exec(typeName) ?? [];
  const formats: Record<string, GPUTextureFormat> = {
    f32: 'rgba8unorm',
    u32: 'rgba8uint',
    i32: 'rgba8sint',
    depth: 'depth16unorm',
  };
  return { kind: dimension, format: formats[sampled] };
}
