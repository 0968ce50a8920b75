import type { Color } from '../color';
import type { Warning } from '../errors';
import type { Vec3 } from '../geometry/vector';
import type { Grid } from '../volume/grid';
import type { Volume } from '../volume/volume';

/** A term of a vocabulary, such as SNOMED CT's for the liver. */
export interface Code {
  /** The vocabulary, such as `SCT`. */
  readonly scheme: string;
  /** The term's code in it. */
  readonly value: string;
  /** The term in words. */
  readonly meaning: string;
}

/** What a file said of a segment, beyond its name and colour. It is saved again. */
export interface SegmentDetails {
  /** Such as an anatomical structure. */
  readonly category?: Code;
  /** Such as the kidney. */
  readonly type?: Code;
  /** Such as left. */
  readonly modifier?: Code;
  /** The organ that a lesion lies in. */
  readonly region?: Code;
  /** That organ's side. */
  readonly regionModifier?: Code;
  /** `AUTOMATIC`, `SEMIAUTOMATIC` or `MANUAL`. An automatic segment that was edited is saved as semiautomatic. */
  readonly algorithmType?: string;
  /** The program that made it. */
  readonly algorithmName?: string;
  /** That program's version. */
  readonly algorithmVersion?: string;
  /** That program's kind. */
  readonly algorithmFamily?: Code;
  /** Free text. */
  readonly description?: string;
  /** Names the same finding in other studies, for people. */
  readonly trackingId?: string;
  /** Names the same finding in other studies, for programs. */
  readonly trackingUid?: string;
  /** 3D Slicer's id of it. */
  readonly slicerId?: string;
  /** 3D Slicer's tags, as its file has them. */
  readonly slicerTags?: string;
}

/** One outlined structure. */
export interface Segment {
  /** A whole number above 0. It is the file's label value or segment number, where that is unique. */
  readonly id: number;
  /** Its name. */
  readonly label: string;
  /** What views draw it in. */
  readonly color: Color;
  /** Whether views draw it. Default: `true`. */
  readonly visible: boolean;
  /** Edits leave a locked segment as it is. Default: `false`. */
  readonly locked: boolean;
  /** Missing where its file said no more. */
  readonly details?: SegmentDetails;
}

/** Limits an edit to where a volume has certain values. */
export interface Threshold {
  /** It may have another grid than the segmentation. */
  volume: Volume;
  /** The least and greatest value, both included, in the volume's units. */
  range: readonly [min: number, max: number];
  /** Default: the edit's, or else 0. */
  timePoint?: number;
}

/** What every edit takes. */
export interface Edit {
  /** The id of the segment to change. */
  segment: number;
  /** The only time point to change, where the segmentation has several. Default: all. */
  timePoint?: number;
  /** Takes voxels out of the segment. Default: `false`. */
  erase?: boolean;
  /** Takes the voxels from other segments, and stays out of locked ones. Default: `false`, so segments may overlap. */
  exclusive?: boolean;
  /** Default: any value. */
  threshold?: Threshold;
  /** Makes one undo step of this and the edit before. Default: `false`. */
  continues?: boolean;
}

/** One touch of a brush. It takes each voxel whose centre it covers. */
export interface Stroke extends Edit {
  /** In LPS millimetres. */
  center: Vec3;
  /** In millimetres. */
  radius: number;
  /** The brush is dragged from here to `center`. Default: `center`. */
  from?: Vec3;
  /** Makes the brush round and flat, in the slice that has this normal. Default: it is a sphere. */
  normal?: Vec3;
}

/** A filled outline in one slice. */
export interface PolygonEdit extends Edit {
  /** Three or more in one plane, in LPS millimetres. */
  points: readonly Vec3[];
}

/** Segments on a grid of voxels. They may overlap. It lives in memory, so a lost device takes nothing from it. */
export interface Segmentation {
  /** A new list after each change to it. */
  readonly segments: readonly Segment[];
  /** Where its voxels lie. */
  readonly grid: Grid;
  /** With 1, the same masks show at every time point of a volume. */
  readonly timePoints: number;
  /** DICOM's Frame of Reference UID, where its file or volume has one. */
  readonly frameOfReference?: string;
  /** What its grid's spacing counts. */
  readonly lengthUnit?: 'mm' | 'pixels';
  /** What was left out or guessed while it was read. */
  readonly warnings: readonly Warning[];
  /** Goes up with each change that a saved file would show, undo and redo too. It starts at 0. */
  readonly revision: number;
  /** Whether it has changed since it was made, opened or saved. */
  readonly hasUnsavedWork: boolean;
  /** Whether `undo` would change anything. */
  readonly canUndo: boolean;
  /** Whether `redo` would change anything. */
  readonly canRedo: boolean;
  /** The ids of the segments at a point in LPS millimetres. Default time point: 0. */
  at(lps: Vec3, timePoint?: number): number[];
  /** Adds an empty segment, and returns its id. Default colour: one that differs from its neighbours'. */
  addSegment(segment: { label: string; color?: Color }): number;
  /** Renames, recolours, hides or locks a segment. */
  updateSegment(id: number, changes: Partial<Omit<Segment, 'id' | 'details'>>): void;
  /** Removes a segment with its voxels, which `undo` brings back. */
  removeSegment(id: number): void;
  /** Paints or erases with a brush. */
  paint(stroke: Stroke): void;
  /** Fills or erases a polygon. */
  fillPolygon(polygon: PolygonEdit): void;
  /** Takes back the last edit or removal. */
  undo(): void;
  /** Makes the last undone edit again. */
  redo(): void;
  /** Says that it was saved as it was at a `revision`, so later edits stay unsaved. Default: the present one. */
  markSaved(revision?: number): void;
  /** Calls back after each change. Returns the function that ends this. */
  subscribe(onChange: () => void): () => void;
}
