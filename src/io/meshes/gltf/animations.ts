import { checkChoice } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import type { Animation, Track } from '../../../model/mesh/scene/types';
import { reasonOf } from '../../files/reasons';
import { readFloats } from './accessors';
import type { GltfDocument } from './document';
import type { GltfAnimation } from './schema';

const TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' };
const WIDTHS = { translation: 3, rotation: 4, scale: 3, weights: 0 };

/** A damaged track is left out with a warning, since the model can be shown without it. */
export async function readAnimations(
  document: GltfDocument,
  places: Map<number, number>,
): Promise<Animation[]> {
  const animations: Animation[] = [];
  for (const [index, { name, channels, samplers }] of (document.json.animations ?? []).entries()) {
    const tracks: Track[] = [];
    for (const { sampler, target } of channels) {
      const node = places.get(target.node ?? -1);
      if (node === undefined || !Object.hasOwn(TYPES, target.path)) continue;
      try {
        tracks.push(await readTrack(document, node, target.path as Track['property'], samplers[sampler]));
      } catch (thrown) {
        document.files.progress.signal?.throwIfAborted();
        if ((thrown as GpuViewError).code === 'limit-exceeded') throw thrown;
        document.files.warn(
          'data-left-out',
          `A track of animations[${index}] is left out: ${reasonOf(thrown, 'its sampler is missing or damaged.')}`,
        );
      }
    }
    const duration = tracks.reduce((longest, { times }) => Math.max(longest, times[times.length - 1]), 0);
    animations.push({ name: String(name ?? `Animation ${index + 1}`), duration, tracks });
    await document.files.progress.breathe();
  }
  return animations;
}

async function readTrack(
  document: GltfDocument,
  node: number,
  property: Track['property'],
  { input, output, interpolation: given = 'LINEAR' }: GltfAnimation['samplers'][number],
): Promise<Track> {
  const interpolation = checkChoice('interpolation', given, ['STEP', 'LINEAR', 'CUBICSPLINE'] as const);
  const times = await readFloats(document, input, 'SCALAR');
  const values = await readFloats(document, output, TYPES[property]);
  const width = values.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
  if (!Number.isInteger(width) || width !== (WIDTHS[property] || width) || !times.every(Number.isFinite))
    throw new GpuViewError('file-invalid', 'Its times and values do not match.');
  return { node, property, interpolation, times, values };
}
