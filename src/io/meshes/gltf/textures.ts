import { checkInteger, checkList, checkNumber } from '../../../model/checks';
import type { TextureMap } from '../../../model/mesh/material';
import { decodeDataUri, type GltfDocument } from './document';
import type { TextureInfo } from './schema';

const WRAPS: Record<number, GPUAddressMode | undefined> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };
const NEAREST = 9728;
const LINEAR = 9729;
const NEAREST_MIPMAP_NEAREST = 9984;
const LINEAR_MIPMAP_NEAREST = 9985;
const NEAREST_MIPMAP_LINEAR = 9986;

/** Returns a function that gives a texture's map, or nothing if its picture cannot be had. Each picture is read once. */
export function createTextureReader(
  document: GltfDocument,
): (info: TextureInfo) => Promise<TextureMap | undefined> {
  const { files, input } = document;
  const images = new Map<number, Promise<Blob | undefined>>();

  async function readImage(index: number): Promise<Blob | undefined> {
    const { uri, bufferView, name = `images[${index}]` } = document.item('images', index);
    const bytes = uri === undefined ? await document.bufferView(bufferView) : decodeDataUri(uri);
    return bytes ? files.asTexture(bytes, String(name)) : files.readTexture(input, uri as string, 'uri');
  }

  return async (info) => {
    const { source, sampler, extensions = {} } = document.item('textures', info.index);
    const { EXT_texture_webp: webp, EXT_texture_avif: avif, KHR_texture_basisu: basis } = extensions;
    const index = source ?? webp?.source ?? avif?.source ?? basis?.source;
    if (index === undefined) {
      files.warn('texture-missing', `textures[${info.index}] has no picture that can be read.`);
      return undefined;
    }
    if (!images.has(index)) images.set(index, readImage(index));
    const image = await images.get(index);
    const placing = info.extensions?.KHR_texture_transform;
    return (
      image && {
        image,
        colorProfile: 'ignore',
        sampler: samplerOf(sampler === undefined ? {} : document.item('samplers', sampler)),
        uvSet: checkInteger('texCoord', placing?.texCoord ?? info.texCoord ?? 0, 0, 255),
        transform: placing && transformOf(placing),
      }
    );
  };
}

function samplerOf({
  wrapS = 0,
  wrapT = 0,
  magFilter,
  minFilter = 0,
}: Record<string, number | undefined>): GPUSamplerDescriptor {
  return {
    addressModeU: WRAPS[Number(wrapS)] ?? 'repeat',
    addressModeV: WRAPS[Number(wrapT)] ?? 'repeat',
    magFilter: magFilter === NEAREST ? 'nearest' : 'linear',
    minFilter: [NEAREST, NEAREST_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR].includes(minFilter)
      ? 'nearest'
      : 'linear',
    mipmapFilter: [NEAREST, LINEAR, NEAREST_MIPMAP_NEAREST, LINEAR_MIPMAP_NEAREST].includes(minFilter)
      ? 'nearest'
      : 'linear',
    // Below a half, the nearest level is the first, and the filter for shrinking still applies.
    lodMaxClamp: minFilter === NEAREST || minFilter === LINEAR ? 0.25 : undefined,
  };
}

function transformOf({
  offset = [0, 0],
  rotation = 0,
  scale = [1, 1],
}: {
  offset?: unknown;
  rotation?: unknown;
  scale?: unknown;
}): number[] {
  const [right, down] = checkList("A texture's offset", offset, 2, checkNumber);
  const [width, height] = checkList("A texture's scale", scale, 2, checkNumber);
  const angle = checkNumber("A texture's rotation", rotation);
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [cosine * width, sine * height, right, -sine * width, cosine * height, down];
}
