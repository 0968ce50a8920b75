import { findMismatch } from '../../../model/segmentation/fit';
import { storeOf, type SegmentStore } from '../../../model/segmentation/segmentation';
import type { Segmentation } from '../../../model/segmentation/types';
import type { Warning } from '../../../model/errors';
import type { Grid } from '../../../model/volume/grid';
import type { CoordinatorContext } from '../../core/coordinator';
import type { Appearance } from '../appearance/appearance';
import { findTooLarge } from './limits';
import { MOST_SURFACES } from './patches';
import { openSliceDrawer } from './slice';
import { openSurfaceDrawer } from './surfaces';
import type { Phase, SegmentDrawer } from './types';

interface Opened {
  store: SegmentStore;
  isSlice: boolean;
  timePoint: number;
  format: GPUTextureFormat;
  life: AbortController;
  drawerFor: Promise<(appearance: Appearance) => SegmentDrawer>;
}

/** Keeps what one view needs to draw its segmentation, and redraws the view when that changes. */
export class SegmentDrawers {
  /** The one that shows, and any that were opened since. */
  #opened: Opened[] = [];

  constructor(
    private readonly context: CoordinatorContext,
    private readonly onEdit: () => void,
  ) {}

  /** One that belongs to other images, or is too large, is not drawn, and gives a warning. Call `commit` once the result shows. */
  async load(
    segmentation: Segmentation,
    volume: Grid,
    appearance: Appearance,
    ofVolume = 0,
  ): Promise<{ drawer?: SegmentDrawer; warnings?: Warning[]; commit(): void }> {
    const store = storeOf(segmentation);
    const problem = findMismatch(store, volume) ?? findTooLarge(this.context.device, store.grid);
    if (problem)
      return { warnings: [{ code: problem.code, message: problem.message }], commit: () => this.destroy() };
    const isSlice = appearance.mode === 'slice';
    const timePoint = store.ownTimePoint(ofVolume);
    const opened =
      this.#opened.find(
        (one) =>
          one.store === store &&
          one.isSlice === isSlice &&
          one.timePoint === timePoint &&
          one.format === this.context.format,
      ) ?? this.#open(store, isSlice, timePoint);
    const message = `Only the first ${MOST_SURFACES} visible segments of ${store.segments.length} have surfaces in 3D. Slices show them all.`;
    const warnings =
      !isSlice && store.segments.length > MOST_SURFACES ? [{ code: 'segments-left-out', message }] : [];
    return { drawer: (await opened.drawerFor)(appearance), warnings, commit: () => this.#keepOnly(opened) };
  }

  destroy(): void {
    this.#keepOnly(undefined);
  }

  #open(store: SegmentStore, isSlice: boolean, timePoint: number): Opened {
    const life = new AbortController();
    const stopWatching = store.subscribe(() => {
      if (!isSlice) this.onEdit();
      this.context.invalidate();
    });
    life.signal.addEventListener('abort', stopWatching);
    const drawerFor = isSlice
      ? openSliceDrawer(this.context, phaseOf(store, timePoint), life.signal).then((drawer) => () => drawer)
      : openSurfaceDrawer(this.context, phaseOf(store, timePoint), life.signal);
    const opened = { store, isSlice, timePoint, format: this.context.format, life, drawerFor };
    this.#opened.push(opened);
    return opened;
  }

  #keepOnly(kept: Opened | undefined): void {
    for (const { life } of this.#opened.filter((one) => one !== kept)) life.abort();
    this.#opened = kept ? [kept] : [];
  }
}

const phases = /* @__PURE__ */ new WeakMap<SegmentStore, Phase[]>();

/** The same object each time, by which views share an atlas. */
function phaseOf(store: SegmentStore, timePoint: number): Phase {
  const known = phases.get(store) ?? [];
  phases.set(store, known);
  return (known[timePoint] ??= { store, timePoint });
}
