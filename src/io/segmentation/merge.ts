import type { StoredSegmentation } from '../../model/segmentation/stored';
import { sameValue } from '../../model/equality';
import { baseName } from '../files/references';
import { slicesOf } from './formats/labels';
import { placeOn } from './placement';

/** One segmentation from several files, as models write one for each organ. Those on another grid are left out. */
export function mergeStored(files: { name: string; stored: StoredSegmentation }[]): StoredSegmentation {
  const [{ stored: first }] = files;
  if (files.length === 1) return first;
  const merged: StoredSegmentation = { ...first, segments: [], warnings: [] };
  for (const { name, stored } of files) {
    if (!haveSameGrid(first, stored)) {
      const message = `${name} was left out: it has another grid or other time points than ${files[0].name}. Open it by itself.`;
      merged.warnings.push({ code: 'files-left-out', message });
      continue;
    }
    merged.warnings.push(...stored.warnings);
    const title = baseName(name).replace(/(\.[a-z]+)+$/i, '');
    for (const segment of stored.segments) {
      const isNamed = segment.label !== `Segment ${segment.id}`;
      const ofFile = stored.segments.length === 1 ? title : `${title} ${segment.id}`;
      merged.segments.push({
        ...segment,
        id: merged.segments.length + 1,
        label: isNamed ? segment.label : ofFile,
      });
    }
  }
  return merged;
}

function haveSameGrid(one: StoredSegmentation, other: StoredSegmentation): boolean {
  const frames = [one.identity.frameOfReference, other.identity.frameOfReference].filter(Boolean);
  if (new Set(frames).size > 1 || !sameValue(one.grid.dimensions, other.grid.dimensions)) return false;
  if ((one.timePoints ?? 1) !== (other.timePoints ?? 1)) return false;
  return slicesOf(other.grid).every((slice, z) => {
    const placed = placeOn(one.grid, slice);
    return placed?.across[0] === 1 && placed.down[1] === 1 && placed.position[2] === z;
  });
}
