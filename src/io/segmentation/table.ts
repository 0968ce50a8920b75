import { toCsv, type Cell } from '../../model/segmentation/measuring/csv';
import { sizeOfAnnotation, type AnnotationStatistics } from '../../model/segmentation/measuring/regions';
import type { Segmentation } from '../../model/segmentation/types';
import { checkAnnotationsOf, isUnfinished, type Annotation } from '../../model/volume/annotations';
import { isAmong, loadFingerprint } from '../../model/volume/fingerprint';
import { isStreamed, type StreamedVolume } from '../../model/volume/streamedVolume';
import { unitsOf } from '../../model/volume/units';
import { isVolume, notAVolume, type Volume } from '../../model/volume/volume';
import { annotationStatistics, segmentStatistics, type MeasureOptions } from './measure';

/** What goes in the table. A viewer's state will do. */
export interface MeasurementsToCsvOptions extends MeasureOptions {
  /** Default: none. */
  segmentation?: Segmentation;
  /** Those of another series are left out. Each is measured at its own time point, if it has one. Default: none. */
  annotations?: readonly Annotation[];
}

interface Row extends AnnotationStatistics {
  kind: string;
  label?: string;
  voxels?: number;
  units?: string;
  timePoint?: number;
}

const COLUMNS: Record<keyof Row, string> = {
  kind: 'Kind',
  label: 'Label',
  length: 'Length (mm)',
  angle: 'Angle (degrees)',
  longDiameter: 'Long diameter (mm)',
  shortDiameter: 'Short diameter (mm)',
  area: 'Area (mm²)',
  milliliters: 'Volume (ml)',
  voxels: 'Voxels',
  mean: 'Mean',
  deviation: 'Deviation',
  min: 'Least',
  max: 'Greatest',
  units: 'Units',
  suvMean: 'SUV mean',
  suvMax: 'SUV max',
  suvPeak: 'SUV peak',
  timePoint: 'Time point',
};

/** CSV text with a row for each segment and annotation. A stream gives sizes, and no values. */
export async function measurementsToCsv(
  volume: Volume | StreamedVolume,
  measured: MeasurementsToCsvOptions,
): Promise<string> {
  if (!isVolume(volume) && !isStreamed(volume)) throw notAVolume('volume', volume);
  const whole = isVolume(volume) ? volume : undefined;
  const { segmentation, timePoint = 0, signal } = measured;
  const rows: Row[] = [];
  if (segmentation) {
    const { segments } = segmentation;
    const all = await segmentStatistics(segmentation, whole, { timePoint, signal });
    for (const [index, statistics] of all.entries())
      rows.push({ kind: 'segment', label: segments[index].label, timePoint, ...statistics });
  }
  const fingerprint = await loadFingerprint(volume, signal);
  for (const annotation of checkAnnotationsOf(measured)) {
    if (isUnfinished(annotation) || !isAmong(annotation.series, fingerprint)) continue;
    const moment = { timePoint: annotation.timePoint ?? timePoint, signal };
    const figures = whole
      ? await annotationStatistics(annotation, whole, moment)
      : sizeOfAnnotation(annotation);
    rows.push({ kind: annotation.kind, label: annotation.label, timePoint: moment.timePoint, ...figures });
  }

  const inPixels = volume.lengthUnit === 'pixels';
  const columns = (Object.keys(COLUMNS) as (keyof Row)[]).filter(
    (column) => column !== 'timePoint' || volume.timePoints > 1,
  );
  const titleOf = (column: keyof Row): string =>
    inPixels ? COLUMNS[column].replace('(mm', '(px').replace('(ml', '(px³') : COLUMNS[column];
  const cellsOf = (row: Row): Cell[] => {
    const cells = { ...row, units: whole && row.mean !== undefined ? unitsOf(whole) : undefined };
    if (inPixels && row.milliliters !== undefined) cells.milliliters = 1000 * row.milliliters;
    return columns.map((column) => cells[column]);
  };
  return toCsv([columns.map(titleOf), ...rows.map(cellsOf)]);
}
