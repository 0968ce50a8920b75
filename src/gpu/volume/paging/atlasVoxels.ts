// Presents an atlas and its page table to the passes, as the voxels of a volume.
import { vec3 } from '../../../model/geometry/vector';
import { productOf } from '../../../model/volume/box';
import { writeTexels } from '../../core/copies/writeTexels';
import { afterSubmit, uploadFor } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import type { Holdings } from '../passes/holdings';
import type { Bindings, Filler } from '../passes/program';
import { BRICK } from '../skipping/bricks';
import { type Survey } from '../skipping/survey';
import type { Encoded } from '../voxels/encoding';
import type { MainVoxels } from '../voxels/sceneVoxels';
import type { Atlas } from './atlas';
import type { Pages } from './pager';

/** `measuring` runs ranges.wgsl, for slots. */
export function voxelsOfPages(
  device: GPUDevice,
  holdings: Holdings,
  measuring: Filler | undefined,
  pages: Pages,
  channels: Encoded[],
): MainVoxels {
  const { atlas, table } = pages;
  const [main, ...furtherChannels] = channels.map((encoded, channel) => ({
    ...encoded,
    grid: table.grid,
    texture: atlas.texture,
    ranges: atlas.ranges,
    // Of all slots, so that a camera that only sees others of them has nothing worked out again.
    survey: surveyOfSlots(device, atlas, atlas.filledSlots, [channel], table.placements),
  }));

  function measureNewSlots(encoder: GPUCommandEncoder, { fill }: Filler): void {
    const slots = [...atlas.unmeasured];
    if (slots.length === 0) return;
    atlas.unmeasured.clear();
    const survey = surveyOfSlots(device, atlas, slots, [...channels.keys()]);
    const bindings = {
      ...survey.bind(encoder),
      voxels: atlas.texture,
      nearest: getSampler(device, NEAREST),
    };
    fill(encoder, bindings, atlas.ranges as GPUTexture, survey);
    afterSubmit(encoder, (accepted) => {
      if (!accepted) for (const slot of slots) atlas.unmeasured.add(slot);
    });
  }

  function bindPages(encoder: GPUCommandEncoder): Bindings {
    const [width, height, depth] = table.counts;
    const texture = holdings.texture({
      label: 'page table',
      kind: '3d',
      width,
      height,
      depth,
      format: 'rgba32float',
    });
    holdings.refresh(encoder, texture, [table.entries], () => writeTexels(device, texture, table.entries));
    if (measuring) measureNewSlots(encoder, measuring);
    return { pages: texture, paging: table.paging };
  }

  return { main, furtherChannels, bindPages };
}

/** What slots.wgsl and slotPlaces.wgsl need to visit these slots, in these channels. */
function surveyOfSlots(
  device: GPUDevice,
  atlas: Atlas,
  slots: number[],
  channels: number[],
  placements?: Float32Array,
): Survey {
  const { size } = atlas.slot;
  const corners = channels.flatMap((channel) => slots.map((slot) => [...atlas.cornerOf(slot, channel), 0]));
  return {
    invocations: [size[0] / BRICK, size[1] / BRICK, (size[2] / BRICK) * corners.length],
    corners: corners.map((corner) => vec3((axis) => corner[axis] / BRICK)),
    revision: [atlas, atlas.revision, channels],
    mostBricks: (productOf(atlas.counts) * productOf(size)) / BRICK ** 3,
    bind: (encoder) => ({
      slotSize: size,
      slotCounts: atlas.counts,
      // A binding cannot be empty, even for no invocations.
      slotCorners: uploadFor(
        device,
        encoder,
        new Uint32Array(corners.length > 0 ? corners.flat() : [0, 0, 0, 0]),
      ),
      placements: placements && uploadFor(device, encoder, placements),
    }),
  };
}
