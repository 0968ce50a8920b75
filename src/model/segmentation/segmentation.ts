import { checkInteger, checkOptionNames, checkVec3 } from '../checks';
import { checkColorShape, type Color } from '../color';
import { invalidArgument, type Warning } from '../errors';
import type { Vec3 } from '../geometry/vector';
import type { Undoable, UndoTicks } from '../undo';
import { voxelAt, type Grid } from '../volume/grid';
import { identityOf, type VolumeIdentity } from '../volume/identity';
import { slabsOf, type Slab } from '../volume/slabs';
import { labelColor } from '../volume/appearance/overlays';
import { isStreamed, type StreamedVolume } from '../volume/streamedVolume';
import { isVolume, notAVolume, type Volume } from '../volume/volume';
import { onAcquired, sameVoxels, spread } from './acquired';
import { History, type BrickChange } from './history';
import { difference, Mask, union, type Brick } from './mask';
import { selectStroke } from './selecting/brush';
import { selectPolygon } from './selecting/polygon';
import { thresholdAt, withinThreshold } from './selecting/threshold';
import { MAX_SEGMENTS, tooManySegments, type StoredSegment, type StoredSegmentation } from './stored';
import type { Edit, PolygonEdit, Segment, Segmentation, Stroke } from './types';

type BrickListener = (changes: readonly BrickChange[]) => void;
type EditListener = (selection: ReadonlyMap<number, Brick>, edit: Edit) => void;

/** How a new segmentation relates to its volume. */
export interface CreateSegmentationOptions {
  /** Gives each time point masks of its own. Default: where the volume's fourth axis is time. */
  followsTime?: boolean;
}

export function emptySegmentation(
  volume: Volume | StreamedVolume,
  options: CreateSegmentationOptions = {},
): Segmentation {
  if (!isVolume(volume) && !isStreamed(volume)) throw notAVolume('volume', volume);
  const { followsTime = volume.fourthAxis?.kind === 'time' } = checkOptionNames('options', options, [
    'followsTime',
  ]);
  const timePoints = followsTime ? volume.timePoints : 1;
  return new SegmentStore({
    grid: volume,
    identity: identityOf(volume),
    timePoints,
    segments: [],
    warnings: [],
  });
}

/** The inside of a segmentation that this package made. */
export function storeOf(segmentation: Segmentation): SegmentStore {
  if (segmentation instanceof SegmentStore) return segmentation;
  throw invalidArgument('segmentation', 'what createSegmentation or loadSegmentation gives', segmentation);
}

/** Its public methods are bound, so that they can be passed on as handlers. */
export class SegmentStore implements Segmentation, Undoable {
  segments: readonly Segment[] = [];
  revision = 0;
  readonly grid: Grid;
  readonly timePoints: number;
  readonly frameOfReference: string | undefined;
  readonly identity: VolumeIdentity;
  /** Set where some layers of the grid were not acquired. */
  readonly slabs: Slab[] | undefined;
  readonly warnings: readonly Warning[];
  /** By id and time point. A removed segment keeps its masks, which are then empty, so that its id is not used again. */
  readonly #masks = new Map<number, (Mask | undefined)[]>();
  /** Of the segments that a program made. */
  readonly #masksAsOpened = new Map<number, (Mask | undefined)[]>();
  readonly #empty: Mask;
  #highestId = 0;
  readonly #history = new History<{ segment: Segment; index: number }>();
  readonly #listeners = new Set<BrickListener>();
  readonly #editListeners = new Set<EditListener>();
  #savedRevision = 0;

  constructor({ grid, identity, timePoints = 1, segments, warnings }: StoredSegmentation) {
    const { dimensions, spacing, origin, direction } = grid;
    this.grid = { dimensions, spacing, origin, direction };
    this.timePoints = timePoints;
    this.frameOfReference = identity.frameOfReference;
    this.identity = identity;
    this.slabs = slabsOf(grid, identity);
    this.warnings = warnings;
    this.#empty = new Mask(dimensions);
    this.#append(segments);
  }

  get lengthUnit(): Segmentation['lengthUnit'] {
    return this.identity.lengthUnit;
  }

  get canUndo(): boolean {
    return this.#history.done.length > 0;
  }

  get canRedo(): boolean {
    return this.#history.undone.length > 0;
  }

  get ticks(): UndoTicks {
    return this.#history.ticks;
  }

  get hasUnsavedWork(): boolean {
    return this.revision > this.#savedRevision;
  }

  markSaved = (revision = this.revision): void => {
    if (checkInteger('revision', revision, 0, this.revision) <= this.#savedRevision) return;
    this.#savedRevision = revision;
    this.#announce([], false);
  };

  at = (lps: Vec3, timePoint = 0): number[] => {
    const voxel = voxelAt(this.grid, checkVec3('lps', lps));
    const own = this.ownTimePoint(timePoint);
    return voxel
      ? this.segments.filter(({ id }) => this.maskOf(id, own).has(...voxel)).map(({ id }) => id)
      : [];
  };

  addSegment = (segment: { label: string; color?: Color }): number => {
    const { label, color } = checkOptionNames('segment', segment, ['label', 'color']);
    const id = this.#highestId + 1;
    this.#append([{ id, label, color, masks: [] }]);
    this.#announce([]);
    return id;
  };

  updateSegment: Segmentation['updateSegment'] = (id, changes) => {
    const before = this.segmentOf(id);
    checkOptionNames('changes', changes, ['label', 'color', 'visible', 'locked']);
    const { label = before.label, color = before.color } = changes;
    const { visible = before.visible, locked = before.locked } = changes;
    const after = checkSegment({ ...before, label, color, visible, locked });
    this.segments = this.segments.map((segment) => (segment === before ? after : segment));
    this.#announce([], label !== before.label || color !== before.color);
  };

  removeSegment = (id: number): void => {
    const segment = this.segmentOf(id);
    if (segment.locked) return;
    const changes = this.masksOf(id).flatMap(({ bricks }, timePoint) =>
      [...bricks].map(([key, before]) => ({ segment: id, timePoint, key, before })),
    );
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

  /** Tells what each edit selects, even where that changes nothing. */
  watchEdits(listener: EditListener): () => void {
    this.#editListeners.add(listener);
    return () => this.#editListeners.delete(listener);
  }

  segmentOf(id: number): Segment {
    const segment = this.segments.find((one) => one.id === id);
    if (segment) return segment;
    throw invalidArgument('segment', 'the id of one of the segments', id);
  }

  /** The time point whose masks show at one of a volume's. */
  ownTimePoint(timePoint = 0): number {
    return Math.min(checkInteger('timePoint', timePoint, 0), this.timePoints - 1);
  }

  /** It is empty for a segment that is not on the list. Only the store writes into it. */
  maskOf(id: number, ownTimePoint: number): Mask {
    return this.#masks.get(id)?.[ownTimePoint] ?? this.#empty;
  }

  /** One for each time point. */
  masksOf(id: number): Mask[] {
    return Array.from({ length: this.timePoints }, (_, timePoint) => this.maskOf(id, timePoint));
  }

  /** Whether a segment that a program made now has other voxels. */
  isEdited(id: number): boolean {
    const opened = this.#masksAsOpened.get(id);
    return !!opened && this.masksOf(id).some((mask, at) => !sameVoxels(mask, opened[at] ?? this.#empty));
  }

  /** Adds a selection to a segment, or erases it. It may keep the selection's bricks. */
  edit(selection: Mask, edit: Edit): void {
    const { segment, timePoint, threshold, continues } = edit;
    const isLocked = this.segmentOf(segment).locked;
    const timePoints =
      timePoint === undefined ? this.masksOf(segment).keys() : [this.ownTimePoint(timePoint)];
    const acquired = onAcquired(selection, this.slabs);
    const chosen = threshold
      ? withinThreshold(this.grid, acquired, thresholdAt(threshold, timePoint))
      : acquired;
    const { bricks } = spread(chosen, this.slabs);
    const changes = isLocked ? [] : [...timePoints].flatMap((own) => this.#changesFor(bricks, edit, own));
    if (!isLocked) for (const listener of this.#editListeners) listener(bricks, edit);
    this.#history.record(changes, { continues });
    if (changes.length > 0) this.#write(changes);
  }

  #changesFor(
    bricks: Map<number, Brick>,
    { segment: id, erase, exclusive }: Edit,
    timePoint: number,
  ): BrickChange[] {
    const isRival = (other: Segment): boolean =>
      other.id !== id && sharesKey(this.maskOf(other.id, timePoint).bricks, bricks);
    const rivals = exclusive && !erase ? this.segments.filter(isRival) : [];
    const changes: BrickChange[] = [];
    for (const [key, selected] of bricks) {
      const brickOf = (segment: number): Brick | undefined => this.maskOf(segment, timePoint).bricks.get(key);
      const change = (segment: number, after: Brick | undefined): void => {
        if (after !== brickOf(segment))
          changes.push({ segment, timePoint, key, before: brickOf(segment), after });
      };
      let free: Brick | undefined = selected;
      for (const rival of rivals) if (rival.locked) free = difference(free, brickOf(rival.id));
      if (!free) continue;
      change(id, erase ? difference(brickOf(id), free) : union(brickOf(id), free));
      for (const rival of rivals) change(rival.id, difference(brickOf(rival.id), free));
    }
    return changes;
  }

  #append(stored: StoredSegment[]): void {
    if (this.segments.length + stored.length > MAX_SEGMENTS) throw tooManySegments();
    const added = stored.map(({ id, label, color = labelColor(id), details }) =>
      checkSegment({ id, label, color, visible: true, locked: false, ...(details && { details }) }),
    );
    this.segments = this.segments.concat(added);
    for (const { id, details, masks } of stored) {
      this.#masks.set(id, masks);
      this.#highestId = Math.max(this.#highestId, id);
      if (details?.algorithmType === 'AUTOMATIC')
        this.#masksAsOpened.set(
          id,
          masks.map((mask) => mask?.snapshot()),
        );
    }
  }

  #write(changes: BrickChange[]): void {
    for (const { segment, timePoint, key, after } of changes) {
      const masks = this.#masks.get(segment) ?? [];
      const { bricks } = (masks[timePoint] ??= new Mask(this.grid.dimensions));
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

function sharesKey(one: Map<number, Brick>, other: Map<number, Brick>): boolean {
  const [fewer, more] = one.size < other.size ? [one, other] : [other, one];
  for (const key of fewer.keys()) if (more.has(key)) return true;
  return false;
}

function checkSegment(segment: Segment): Segment {
  if (typeof segment.label !== 'string') throw invalidArgument('label', 'text', segment.label);
  checkColorShape(segment.color, 'color');
  return segment;
}
