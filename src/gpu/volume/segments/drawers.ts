import { findMismatch } from '../../../model/segmentation/fit';
import { storeOf, type SegmentStore } from '../../../model/segmentation/segmentation';
import type { Segmentation } from '../../../model/segmentation/types';
import type { Warning } from '../../../model/errors';
import type { Grid } from '../../../model/volume/grid';
import type { CoordinatorContext } from '../../core/coordinator';
import type { Appearance } from '../appearance/appearance';
import { openSliceDrawer } from './slice';
import { openSurfaceDrawer } from './surfaces';
import type { SegmentDrawer } from './types';

interface Opened {
  store: SegmentStore;
  isSlice: boolean;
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

  /** One that belongs to other images is not drawn, and gives a warning. Call `commit` once the result shows. */
  async load(
    segmentation: Segmentation,
    volume: Grid,
    appearance: Appearance,
  ): Promise<{ drawer?: SegmentDrawer; warning?: Warning; commit(): void }> {
    const store = storeOf(segmentation);
    const mismatch = findMismatch(store, volume);
    if (mismatch)
      return { warning: { code: mismatch.code, message: mismatch.message }, commit: () => this.destroy() };
    const isSlice = appearance.mode === 'slice';
    const opened =
      this.#opened.find((one) => one.store === store && one.isSlice === isSlice) ??
      this.#open(store, isSlice);
    return { drawer: (await opened.drawerFor)(appearance), commit: () => this.#keepOnly(opened) };
  }

  destroy(): void {
    this.#keepOnly(undefined);
  }

  #open(store: SegmentStore, isSlice: boolean): Opened {
    const life = new AbortController();
    const stopWatching = store.subscribe(() => {
      if (!isSlice) this.onEdit();
      this.context.invalidate();
    });
    life.signal.addEventListener('abort', stopWatching);
    const drawerFor = isSlice
      ? openSliceDrawer(this.context, store, life.signal).then((drawer) => () => drawer)
      : openSurfaceDrawer(this.context, store, life.signal);
    const opened = { store, isSlice, life, drawerFor };
    this.#opened.push(opened);
    return opened;
  }

  #keepOnly(kept: Opened | undefined): void {
    for (const { life } of this.#opened.filter((one) => one !== kept)) life.abort();
    this.#opened = kept ? [kept] : [];
  }
}
