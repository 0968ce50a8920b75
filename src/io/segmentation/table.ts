import { toCsv, type Cell } from '../../model/segmentation/measuring/csv';
import type { AnnotationStatistics } from '../../model/segmentation/measuring/regions';
import type { Segmentation } from '../../model/segmentation/types';
import type { Annotation } from '../../model/volume/annotations';
import { unitsOf } from '../../model/volume/units';
import { measure, type Measurement } from '../../model/volume/viewerState';
import { isVolume, notAVolume, type Volume } from '../../model/volume/volume';
import { annotationStatistics, segmentStatistics, type MeasureOptions } from './measure';

/** What goes in the table. A viewer's state has `measurements` and `annotations`. */
export interface MeasurementsToCsvOptions extends MeasureOptions {
  /** Default: none. */
  segmentation?: Segmentation;
  /** Distances and angles. Default: none. */
  measurements?: readonly Measurement[];
  /** Default: none. */
  annotations?: readonly Annotation[];
}

interface Row extends AnnotationStatistics {
  kind: string;
  label?: string;
  length?: number;
  angle?: number;
  voxels?: number;
  units?: string;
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
};

/** CSV text with a row for each segment, measurement and annotation. No spreadsheet takes a label for a formula. */
export async function measurementsToCsv(volume: Volume, measured: MeasurementsToCsvOptions): Promise<string> {
  if (!isVolume(volume)) throw notAVolume('volume', volume);
  const { segmentation, measurements = [], annotations = [] } = measured;
  const rows: Row[] = [];
  if (segmentation) {
    const { segments } = segmentation;
    for (const [index, statistics] of (await segmentStatistics(segmentation, volume, measured)).entries())
      rows.push({ kind: 'segment', label: segments[index].label, ...statistics });
  }
  for (const measurement of measurements) {
    const { kind } = measurement;
    const size = measure(measurement);
    if (size !== undefined) rows.push(kind === 'angle' ? { kind, angle: size } : { kind, length: size });
  }
  for (const annotation of annotations) {
    const { kind, label } = annotation;
    rows.push({ kind, label, ...(await annotationStatistics(annotation, volume, measured)) });
  }
  const cellsOf = (row: Row): Cell[] => {
    const whole = { ...row, units: row.mean === undefined ? undefined : unitsOf(volume) };
    return (Object.keys(COLUMNS) as (keyof Row)[]).map((column) => whole[column]);
  };
  return toCsv([Object.values(COLUMNS), ...rows.map(cellsOf)]);
}
