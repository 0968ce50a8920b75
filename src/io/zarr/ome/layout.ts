// Finds the images in a store.
import { GpuViewError, shorten } from '../../../model/errors';
import { Refusal } from '../../files/http';
import { MAX_IMAGES } from '../limits';
import { listIn, objectIn, readNode, textIn, type ZarrNode } from '../metadata';
import type { NamedStore } from '../stores/types';
import { isImage, omeOf, pathUnder } from './image';

/** The image at the root, or the numbered ones that bioformats2raw puts there. It gives at most `most`, and at least one. */
export async function findImages(
  source: NamedStore,
  most: number,
  signal?: AbortSignal,
): Promise<ZarrNode[]> {
  const root = await readNode(source, '', signal);
  if (root && isImage(root)) return [root];
  if (root && omeOf(root).plate) throw plateError(source, root);

  const images: ZarrNode[] = [];
  while (images.length < most) {
    const node = await readIfThere(source, `/${images.length}`, signal);
    // Numbered arrays are the levels of an image whose own metadata is lost.
    if (!node || node.array || !isImage(node)) break;
    images.push(node);
  }
  if (images.length > 0) return images;
  throw root
    ? new GpuViewError(
        'file-unreadable',
        `${source.name} is a Zarr group with no OME image. Give the path of an image or an array in it.`,
      )
    : new GpuViewError(
        'file-unreadable',
        `${source.name} is not an OME-Zarr: it has no zarr.json or .zattrs. Check the address.`,
      );
}

/** The label images that belong to an image. */
export async function findLabels(
  source: NamedStore,
  image: ZarrNode,
  signal?: AbortSignal,
): Promise<ZarrNode[]> {
  const group = image.array ? undefined : await readIfThere(source, `${image.path}/labels`, signal);
  if (!group) return [];
  const names = listIn(omeOf(group).labels).slice(0, MAX_IMAGES);
  const nodes = await Promise.all(
    names.map((name) => readIfThere(source, pathUnder(source, group, name), signal)),
  );
  return nodes.flatMap((node) => (node && isImage(node) ? node : []));
}

function readIfThere(source: NamedStore, path: string, signal?: AbortSignal): Promise<ZarrNode | undefined> {
  return readNode(source, path, signal).catch((thrown: unknown) =>
    thrown instanceof Refusal ? undefined : Promise.reject(thrown),
  );
}

function plateError({ name }: NamedStore, root: ZarrNode): GpuViewError {
  const [well] = listIn(objectIn(omeOf(root).plate).wells);
  const example = shorten(textIn(objectIn(well).path) ?? 'A/1', 40);
  return new GpuViewError(
    'file-unsupported',
    `${name} is a plate of many wells. Give the path of one image in it, such as ${example}/0.`,
  );
}
