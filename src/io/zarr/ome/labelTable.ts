import { clamp, vec3 } from '../../../model/geometry/vector';
import type { LabelInfo } from '../../../model/volume/volume';
import { listIn, objectIn, textIn, type ZarrNode } from '../metadata';
import { omeOf } from './image';

/** The colours and names in a label image's `image-label`. */
export function labelTableOf(node: ZarrNode): Map<number, LabelInfo> {
  const { colors, properties } = objectIn(omeOf(node)['image-label']);
  const table = new Map<number, LabelInfo>();
  for (const entry of listIn(colors).concat(listIn(properties)).map(objectIn)) {
    const value = Number(entry['label-value']);
    const rgb = listIn(entry.rgba).slice(0, 3).map(Number);
    const isColor = rgb.length === 3 && rgb.every(Number.isFinite);
    const known = table.get(value);
    table.set(value, {
      label: textIn(entry.name ?? entry.class) ?? known?.label,
      color: isColor ? vec3((channel) => clamp(rgb[channel] / 255, 0, 1)) : known?.color,
    });
  }
  return table;
}
