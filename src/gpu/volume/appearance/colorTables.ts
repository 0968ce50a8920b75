import { checkChoice, checkInteger } from '../../../model/checks';
import type { Color, Rgba } from '../../../model/color';
import { invalidArgument } from '../../../model/errors';
import {
  COLOR_MAPS,
  labelColor,
  type FusionOverlay,
  type LabelOverlay,
} from '../../../model/volume/appearance/overlays';
import { sampleStops } from '../../../model/volume/appearance/transferFunction';

export const TABLES_SIZE = { width: 256, height: 257 };
const LABEL_COUNT = 65536;

export interface TablesRecipe {
  highestLabel: number;
  colors: LabelOverlay['colors'];
  colorMap: FusionOverlay['colorMap'];
}

export interface ColorTables {
  /** Of `colorTables` in overlays.wgsl. */
  bytes: Uint8ClampedArray;
  /** For each label, how many before it show. It has one more at the end. */
  visibleBefore: Uint32Array;
}

export function createColorTables(
  { highestLabel, colors = {}, colorMap = 'hot' }: TablesRecipe,
  resolveColor: (color: Color, name: string) => Rgba,
): ColorTables {
  const bytes = new Uint8ClampedArray(TABLES_SIZE.width * TABLES_SIZE.height * 4);
  const put = (entry: number, rgba: readonly number[]): void =>
    bytes.set(
      rgba.map((channel) => channel * 255),
      entry * 4,
    );
  for (let label = 1; label <= highestLabel; label++) put(label, [...labelColor(label), 1]);
  for (const [key, color] of Object.entries(colors)) {
    const label = checkInteger('A key of labels.colors', Number(key), 1, LABEL_COUNT - 1);
    if (color !== true)
      put(label, color === false ? [0, 0, 0, 0] : resolveColor(color, `labels.colors[${label}]`));
  }

  const map =
    typeof colorMap === 'string'
      ? COLOR_MAPS[checkChoice('fusion.colorMap', colorMap, Object.keys(COLOR_MAPS) as (typeof colorMap)[])]
      : colorMap;
  if (!Array.isArray(map) || map.length < 2)
    throw invalidArgument('fusion.colorMap', 'a name, or a list of two or more colours', map);
  const stops = map.map((color: Color, value) => ({
    value,
    rgba: resolveColor(color, `fusion.colorMap[${value}]`),
  }));
  sampleStops(stops, 0, map.length - 1, 256).forEach((rgba, entry) => put(LABEL_COUNT + entry, rgba));

  const visibleBefore = new Uint32Array(highestLabel + 2);
  for (let label = 0; label <= highestLabel; label++)
    visibleBefore[label + 1] = visibleBefore[label] + Number(bytes[label * 4 + 3] > 0);
  return { bytes, visibleBefore };
}
