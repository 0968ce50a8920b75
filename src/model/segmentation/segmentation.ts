import { checkOptionNames, checkVec3 } from '../checks';
import { checkColorShape, type Color } from '../color';
import { GpuViewError, invalidArgument, type Warning } from '../errors';
import type { Vec3 } from '../geometry/vector';
import { voxelAt, type Grid } from '../volume/grid';
import { labelColor } from '../volume/appearance/overlays';
import { isStreamed, type StreamedVolume } from '../volume/streamedVolume';
import { isVolume, notAVolume, type Volume } from '../volume/volume';
import { History, type BrickChange } from './history';
import { difference, Mask, union, type Brick } from './mask';
import { selectStroke } from './selecting/brush';
import { selectPolygon } from './selecting/polygon';
import { withinThreshold } from './selecting/threshold';
import type { Edit, PolygonEdit, Segment, Segmentation, Stroke } from './types';

/** A segment as a file gives it. */
export interface StoredSegment {
  id: number;
  label: string;
  color?: Color;
  mask: Mask;
}

/** A segmentation as a file gives it. */
export interface StoredSegmentation {
  grid: Grid;
  segments: StoredSegment[];
  frameOfReference?: string;
  warnings: Warning[];
}

type BrickListener = (changes: readonly BrickChange[]) => void;

export const MAX_SEGMENTS = 4096;

export function emptySegmentation(volume: Volume | StreamedVolume): Segmentation {
  if (!isVolume(volume) && !isStreamed(volume)) throw notAVolume('volume', volume);
  const frameOfReference = isVolume(volume) ? volume.frameOfReference : undefined;
  return new SegmentStore({ grid: volume, frameOfReference, segments: [], warnings: [] });
}

/** The inside of a segmentation that this package made. */
export function storeOf(segmentation: Segmentation): SegmentStore {
  if (segmentation instanceof SegmentStore) return segmentation;
  throw invalidArgument('segmentation', 'what createSegmentation or loadSegmentation gives', segmentation);
}

/** Its public methods are bound, so that they can be passed on as handlers. */
export class SegmentStore implements Segmentation {
  segments: readonly Segment[] = [];
  revision = 0;
  readonly grid: Grid;
  readonly frameOfReference: string | undefined;
  readonly warnings: readonly Warning[];
  /** A removed segment keeps its mask, which is then empty, so that its id is not used again. */
  readonly #masks = new Map<number, Mask>();
  readonly #history = new History<{ segment: Segment; index: number }>();
  readonly #listeners = new Set<BrickListener>();

  constructor({ grid, frameOfReference, segments, warnings }: StoredSegmentation) {
    const { dimensions, spacing, origin, direction } = grid;
    this.grid = { dimensions, spacing, origin, direction };
    this.frameOfReference = frameOfReference;
    this.warnings = warnings;
    for (const segment of segments) this.#append(segment);
  }

  get canUndo(): boolean {
    return this.#history.done.length > 0;
  }

  get canRedo(): boolean {
    return this.#history.undone.length > 0;
  }

  at = (lps: Vec3): number[] => {
    const voxel = voxelAt(this.grid, checkVec3('lps', lps));
    return this.segments.map(({ id }) => id).filter((id) => voxel && this.maskOf(id).has(...voxel));
  };

  addSegment = (segment: { label: string; color?: Color }): number => {
    const { label, color } = checkOptionNames('segment', segment, ['label', 'color']);
    const id = Math.max(0, ...this.#masks.keys()) + 1;
    this.#append({ id, label, color, mask: new Mask(this.grid.dimensions) });
    this.#announce([]);
    return id;
  };

  updateSegment = (id: number, changes: Partial<Omit<Segment, 'id'>>): void => {
    const before = this.segmentOf(id);
    checkOptionNames('changes', changes, ['label', 'color', 'visible', 'locked']);
    const { label = before.label, color = before.color } = changes;
    const { visible = before.visible, locked = before.locked } = changes;
    const after = checkSegment({ id, label, color, visible, locked });
    this.segments = this.segments.map((segment) => (segment === before ? after : segment));
    this.#announce([], label !== before.label || color !== before.color);
  };

  removeSegment = (id: number): void => {
    const segment = this.segmentOf(id);
    if (segment.locked) return;
    const changes = [...this.maskOf(id).bricks].map(([key, before]) => ({ segment: id, key, before }));
    this.#history.record(changes, { removed: { segment, index: this.segments.indexOf(segment) } });
    this.segments = this.segments.filter((other) => other !== segment);
    this.#write(changes);
  };

  paint = (stroke: Stroke): void => this.edit(selectStroke(this.grid, stroke), stroke);

  fillPolygon = (polygon: PolygonEdit): void => this.edit(selectPolygon(this.grid, polygon?.points), polygon);

  undo = (): void => {
    const step = this.#history.undo();
    if (!step) return;
    if (step.removed) this.segments = this.segments.toSpliced(step.removed.index, 0, step.removed.segment);
    this.#write([...step.changes.values()].map((change) => ({ ...change, after: change.before })));
  };

  redo = (): void => {
    const step = this.#history.redo();
    if (!step) return;
    if (step.removed) this.segments = this.segments.filter(({ id }) => id !== step.removed?.segment.id);
    this.#write([...step.changes.values()]);
  };

  subscribe = (onChange: () => void): (() => void) => this.watchBricks(() => onChange());

  /** As `subscribe`, but it tells which bricks have changed. */
  watchBricks(listener: BrickListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  segmentOf(id: number): Segment {
    const segment = this.segments.find((one) => one.id === id);
    if (segment) return segment;
    throw invalidArgument('segment', 'the id of one of the segments', id);
  }

  /** It is empty for a segment that is not on the list. */
  maskOf(id: number): Mask {
    return this.#masks.get(id) ?? new Mask(this.grid.dimensions);
  }

  /** Adds a selection to a segment, or erases it. It may keep the selection's bricks. */
  edit(selection: Mask, { segment: id, erase, exclusive, threshold, continues }: Edit): void {
    const isLocked = this.segmentOf(id).locked;
    const { bricks } = threshold ? withinThreshold(this.grid, selection, threshold) : selection;
    const rivals = exclusive && !erase ? this.segments.filter((other) => other.id !== id) : [];
    const changes: BrickChange[] = [];
    for (const [key, selected] of isLocked ? [] : bricks) {
      const brickOf = (segment: number): Brick | undefined => this.maskOf(segment).bricks.get(key);
      const change = (segment: number, after: Brick | undefined): void => {
        if (after !== brickOf(segment)) changes.push({ segment, key, before: brickOf(segment), after });
      };
      let free: Brick | undefined = selected;
      for (const rival of rivals) if (rival.locked) free = difference(free, brickOf(rival.id));
      if (!free) continue;
      change(id, erase ? difference(brickOf(id), free) : union(brickOf(id), free));
      for (const rival of rivals) change(rival.id, difference(brickOf(rival.id), free));
    }
    this.#history.record(changes, { continues });
    if (changes.length > 0) this.#write(changes);
  }

  #append({ id, label, color = labelColor(id), mask }: StoredSegment): void {
    if (this.segments.length >= MAX_SEGMENTS) throw tooManySegments();
    this.segments = [...this.segments, checkSegment({ id, label, color, visible: true, locked: false })];
    this.#masks.set(id, mask);
  }

  #write(changes: BrickChange[]): void {
    for (const { segment, key, after } of changes) {
      const { bricks } = this.maskOf(segment);
      if (after) bricks.set(key, after);
      else bricks.delete(key);
    }
    this.#announce(changes);
  }

  #announce(changes: BrickChange[], showsInFiles = true): void {
    if (showsInFiles) this.revision++;
    for (const listener of [...this.#listeners]) listener(changes);
  }
}

export function tooManySegments(): GpuViewError {
  return new GpuViewError('limit-exceeded', `A segmentation has at most ${MAX_SEGMENTS} segments.`);
}

function checkSegment(segment: Segment): Segment {
  if (typeof segment.label !== 'string') throw invalidArgument('label', 'text', segment.label);
  checkColorShape(segment.color, 'color');
  return segment;
}
