import type { CameraFrame } from '../../../model/geometry/camera';
import type { SegmentStore } from '../../../model/segmentation/segmentation';
import type { Frame } from '../../core/coordinator';
import type { Bindings } from '../passes/program';
import type { Layers } from '../picture/picture';

/** A segmentation at one of its own time points. */
export interface Phase {
  store: SegmentStore;
  timePoint: number;
}

/** What a segmentation adds to one frame. */
export interface SegmentShot {
  /** For the shaders that cast rays. */
  bindings?: Bindings;
  /** It changes when they would cast another picture. */
  key?: unknown;
  layers: Layers;
}

/** Draws a segmentation in one kind of view. */
export interface SegmentDrawer {
  /** To be linked after the shaders that cast rays. */
  sources: string[];
  prepare(frame: Frame, camera: CameraFrame): SegmentShot;
  /** Set while parts of it are still being built. */
  pending(): Promise<unknown> | undefined;
}
