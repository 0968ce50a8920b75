import { GpuViewError, shorten, type Warning } from '../../../model/errors';
import { productOf } from '../../../model/volume/box';
import type { ChannelInfo } from '../../../model/volume/appearance/channels';
import type { VolumeIdentity } from '../../../model/volume/identity';
import type { Level } from '../../../model/volume/pyramid';
import type { FourthAxis } from '../../../model/volume/volume';
import { leavesFolder, resolvePath } from '../../files/references';
import { noOrientation } from '../../volumes/placement';
import { openArray, type ZarrArray } from '../array';
import { MAX_CHANNELS, MAX_LEVELS, MAX_TINY_CHUNKS, TINY_CHUNK_VOXELS } from '../limits';
import { listIn, objectIn, readJson, textIn, type Json, type ZarrNode } from '../metadata';
import type { NamedStore } from '../stores/types';
import { anatomyOf, inPatient } from './anatomy';
import { axesOf, type Axes } from './axes';
import { channelsOf } from './channels';
import { gridsOf, inSpace, isInPixels, timeAxisOf, transformOf } from './geometry';
import { coordinateSystemOf } from './systems';

/** All that the metadata says of one image. */
export interface OmeImage {
  /** What messages call it. */
  name: string;
  /** Its own name, if it has one. */
  title?: string;
  axes: Axes;
  /** The finest first. */
  levels: Level[];
  /** One for each level. */
  arrays: ZarrArray[];
  channels: ChannelInfo[];
  timePoints: number;
  timeAxis?: FourthAxis;
  identity: VolumeIdentity;
  warnings: Warning[];
}

interface Dataset {
  array: ZarrArray;
  transformations: unknown[];
}

/** Version 0.5 keeps under `ome` what earlier ones keep at the top. */
export function omeOf({ attributes }: ZarrNode): Json {
  return attributes.ome ? objectIn(attributes.ome) : attributes;
}

export function isImage(node: ZarrNode): boolean {
  return node.array !== undefined || listIn(omeOf(node).multiscales).length > 0;
}

/** A path that the metadata gives, as one from the store's root. */
export function pathUnder({ name }: NamedStore, { path }: ZarrNode, relative: unknown): string {
  const text = typeof relative === 'number' ? String(relative) : textIn(relative);
  if (text === undefined) throw new GpuViewError('file-invalid', `${name} lists something with no path.`);
  if (leavesFolder(text))
    throw new GpuViewError('path-outside', `${name} has a path that leaves it: ${shorten(text, 200)}`);
  return `${path}/${resolvePath('', text)}`;
}

/** The node is a group with `multiscales`, or an array by itself. */
export async function readImage(source: NamedStore, node: ZarrNode, signal?: AbortSignal): Promise<OmeImage> {
  const { name } = source;
  const multiscale = objectIn(listIn(omeOf(node).multiscales)[0]);
  const datasets = node.array
    ? [{ array: await openArray(source, node.path, node.version, node.array), transformations: [] }]
    : await openDatasets(source, node, multiscale, signal);
  const [{ array: first }] = datasets;
  const names = listIn(node.array?.dimension_names ?? node.attributes._ARRAY_DIMENSIONS);
  const warnings: Warning[] = [];
  const system = coordinateSystemOf(multiscale, warnings);
  const axes = axesOf(name, system.axes ?? (names.includes('x') ? names : []), first.shape);
  checkAlike(name, axes, datasets);
  datasets.sort((a, b) => voxelsOf(axes, b) - voxelsOf(axes, a));

  const channelCount = axes.channel ? first.shape[axes.channel.place] : 1;
  if (channelCount > MAX_CHANNELS)
    throw new GpuViewError(
      'limit-exceeded',
      `${name} has ${channelCount} channels, above the limit of ${MAX_CHANNELS}.`,
    );
  const placed = datasets.map(({ array: { shape }, transformations }) => ({
    shape,
    transform: transformOf(name, [...transformations, ...system.transformations], shape.length),
  }));
  const anatomy = anatomyOf(axes);
  if (!anatomy) warnings.unshift(noOrientation());
  const arrays = datasets.map(({ array }) => array);
  const levels = gridsOf(name, axes, placed, warnings).map((grid, level) => ({
    ...(anatomy ? inPatient(grid, anatomy) : grid),
    chunkSize: inSpace(axes, arrays[level].chunkShape, 1),
  }));
  for (const level of levels) checkChunkSize(name, level);
  return {
    name,
    title: textIn(multiscale.name),
    axes,
    levels,
    arrays,
    channels: channelsOf(omeOf(node).omero, channelCount),
    timePoints: axes.time ? first.shape[axes.time.place] : 1,
    timeAxis: timeAxisOf(axes, first.shape, placed[0].transform),
    identity: {
      hasAnatomy: anatomy !== undefined,
      lengthUnit: isInPixels(axes, placed[0].transform) ? 'pixels' : 'mm',
    },
    warnings,
  };
}

export function chunkCountOf({ dimensions, chunkSize }: Level): number {
  return productOf(dimensions.map((side, axis) => Math.ceil(side / chunkSize[axis])));
}

function checkChunkSize(name: string, level: Level): void {
  const count = chunkCountOf(level);
  if (count <= MAX_TINY_CHUNKS || productOf(level.dimensions) / count >= TINY_CHUNK_VOXELS) return;
  throw new GpuViewError(
    'limit-exceeded',
    `${name} has ${count} chunks of ${level.chunkSize.join(' × ')} voxels, above the limit of ${MAX_TINY_CHUNKS} for chunks so small. Write it with larger ones, such as 64 × 64 × 64.`,
  );
}

async function openDatasets(
  source: NamedStore,
  node: ZarrNode,
  multiscale: Json,
  signal?: AbortSignal,
): Promise<Dataset[]> {
  const listed = listIn(multiscale.datasets).map(objectIn);
  if (listed.length === 0) throw new GpuViewError('file-invalid', `${source.name} lists no levels.`);
  if (listed.length > MAX_LEVELS)
    throw new GpuViewError(
      'limit-exceeded',
      `${source.name} lists ${listed.length} levels, above the limit of ${MAX_LEVELS}.`,
    );

  async function openDataset(dataset: Json): Promise<Dataset> {
    const path = pathUnder(source, node, dataset.path);
    const metadata = await readJson(
      source,
      `${path}/${node.version === 2 ? '.zarray' : 'zarr.json'}`,
      signal,
    );
    if (!metadata)
      throw new GpuViewError(
        'file-missing',
        `${source.name} lists the level ${shorten(path, 100)}, which is not there.`,
      );
    return {
      array: await openArray(
        source,
        path,
        node.version,
        metadata,
        /^0\.[23]$/.test(textIn(multiscale.version) ?? ''),
      ),
      transformations: listIn(dataset.coordinateTransformations),
    };
  }
  return Promise.all(listed.map(openDataset));
}

function voxelsOf(axes: Axes, { array }: Dataset): number {
  return productOf(inSpace(axes, array.shape, 1));
}

function checkAlike(name: string, { channel, time }: Axes, datasets: Dataset[]): void {
  const [{ array: first }] = datasets;
  const isAlike = ({ array: { shape, type } }: Dataset): boolean =>
    type === first.type &&
    shape.length === first.shape.length &&
    [channel, time].every((axis) => !axis || shape[axis.place] === first.shape[axis.place]);
  if (!datasets.every(isAlike))
    throw new GpuViewError(
      'file-unsupported',
      `${name} has levels that differ in their data type, channels or time points.`,
    );
}
