import { memoizeLast, sameValue } from '../../../model/equality';
import { GpuViewError } from '../../../model/errors';
import { productOf } from '../../../model/volume/box';
import { arrayLike } from '../../../model/volume/derived';
import type { Stream } from '../../../model/volume/streamedVolume';
import type { StreamStatus } from '../types';
import { arrangeSlots, Atlas, BLANK_SLOT, bytesPerSlot, type SlotFormat } from './atlas';
import { BrickLoader, type BrickContent } from './brickLoader';
import { layOut, type Layout } from './layout';
import { buildPageTable, BYTES_PER_PAGE, sameTable, type PageTable } from './pageTable';
import { planBricks, type Brick, type Plan } from './plan';
import { regionOf, type Aim, type Region } from './region';
import { moveIn, shareOf, type Tenant } from './shares';

/** A view's bricks, as they are now. */
export interface Pages {
  atlas: Atlas;
  table: PageTable;
}

/** How much a 3D picture may hold, for each byte of a slice's. */
const WEIGHT_OF_DEPTH = 4;
const MOST_PAGES = 2 ** 18;
/** Of a view's budget. */
const SHARE_FOR_PAGES = 1 / 8;
/** An atlas is made for this many times the bricks that a picture needs, so that those of earlier ones stay. */
const HEADROOM = 2.5;
const FEWEST_SLOTS = 64;

interface Residency {
  atlas: Atlas;
  loader: BrickLoader;
}

/** Keeps one view's atlas filled with the bricks that its camera sees, within its share of the budget. */
export class Pager {
  readonly #device: GPUDevice;
  readonly #onChange: () => void;
  readonly #tenant: Tenant;
  readonly #moveOut: () => void;
  readonly #layoutFor: (flatAxis: number | undefined) => Layout;
  #residency: Residency | undefined;
  #planned: { content: BrickContent; share: number; layout: Layout; region: Region; plan: Plan } | undefined;
  #pages: Pages | undefined;
  #arePagesStale = true;
  /** The keys of the wanted bricks that are not in the atlas. */
  #missing = new Set<string>();

  /** `onChange` says that the picture or the status may be another now. */
  constructor(device: GPUDevice, stream: Stream, isSlice: boolean, onChange: () => void) {
    this.#device = device;
    this.#onChange = onChange;
    this.#layoutFor = memoizeLast((flatAxis) => layOut(stream.pyramid.levels, flatAxis));
    this.#tenant = { stream, weight: isSlice ? 1 : WEIGHT_OF_DEPTH, onChange: () => this.#fitShare() };
    this.#moveOut = moveIn(device, this.#tenant);
  }

  /** Whether waiting would not improve the picture. */
  get isSettled(): boolean {
    return this.#missing.size === 0 || this.#residency?.loader.isIdle !== false;
  }

  /** Why a brick of the picture is not there, if one has failed. */
  get failure(): GpuViewError | undefined {
    if (this.#missing.size === 0) return undefined;
    const failures = this.#planned?.plan.wanted.bricks.map((brick) =>
      this.#residency?.loader.failureOf(brick),
    );
    return failures?.find((failure) => failure !== undefined);
  }

  get status(): StreamStatus {
    const { wanted } = this.#planned?.plan ?? {};
    return {
      level: wanted?.tier.level ?? 0,
      bricks: wanted?.bricks.length ?? 0,
      missing: this.#missing.size,
      gpuBytes: (this.#residency?.atlas.bytes ?? 0) + (this.#pages?.table.entries.byteLength ?? 0),
    };
  }

  /** Starts to load what this picture needs. */
  aim(content: BrickContent, aim: Aim): void {
    const share = shareOf(this.#device, this.#tenant);
    const { levels } = content.pyramid;
    const region = regionOf(levels[0], aim);
    if (this.#isPlanned(content, region, share)) return;

    const layout = this.#layoutFor(region.flat?.axis);
    const slot: SlotFormat = {
      size: layout.slotSize,
      format: content.channels[0].encoded.format,
      channelCount: content.channels.length,
      isSkipped: aim.thickness === undefined,
    };
    const pageBytes = Math.min(MOST_PAGES * BYTES_PER_PAGE, share * SHARE_FOR_PAGES);
    const mostSlots = productOf(
      arrangeSlots(this.#device, slot, Math.max(0, share - pageBytes) / bytesPerSlot(slot)),
    );
    const plan = planBricks(levels, layout, region, {
      bricks: mostSlots - 1,
      pages: pageBytes / BYTES_PER_PAGE,
    });
    const needed = [plan.wanted, ...plan.coarser].reduce((count, { bricks }) => count + bricks.length, 0);
    if (needed >= mostSlots) {
      throw new GpuViewError(
        'out-of-memory',
        `The memoryBudget leaves this view ${Math.round(Math.max(0, share) / 1000)} kB, too little for the volume's coarsest bricks. Show fewer views at once, or raise it.`,
      );
    }

    const { atlas, loader } = this.#residencyFor(slot, needed, mostSlots);
    if (!sameValue(content, this.#planned?.content)) {
      writeBlank(atlas, content);
      this.#pages = undefined;
    }
    this.#planned = { content, share, layout, region, plan };
    loader.follow(plan, content, region.flat !== undefined);
    this.#arePagesStale = true;
    this.#missing = new Set(
      plan.wanted.bricks.filter((brick) => loader.slotOf(brick) === undefined).map(({ key }) => key),
    );
    this.#onChange();
  }

  /** The same object for as long as the same bricks are drawn. */
  get pages(): Pages {
    if (!this.#planned || !this.#residency) throw new TypeError('A pager has no pages before it is aimed.');
    const { layout, region, plan } = this.#planned;
    const { atlas, loader } = this.#residency;
    if (this.#pages && !this.#arePagesStale) return this.#pages;
    const table = buildPageTable(layout, region, plan, atlas, (brick) => loader.slotOf(brick));
    if (!this.#pages || !sameTable(table, this.#pages.table)) this.#pages = { atlas, table };
    this.#arePagesStale = false;
    return this.#pages;
  }

  destroy(): void {
    this.#dropAtlas();
    this.#moveOut();
  }

  #isPlanned(content: BrickContent, region: Region, share: number): boolean {
    const before = this.#planned;
    if (!before) return false;
    // The focus only decides what is loaded first.
    const focus = this.isSettled ? before.region.focus : region.focus;
    return sameValue([content, { ...region, focus }, share], [before.content, before.region, before.share]);
  }

  #residencyFor(slot: SlotFormat, needed: number, mostSlots: number): Residency {
    const old = this.#residency?.atlas;
    const serves = old && sameValue(old.slot, slot) && old.capacity >= needed && old.capacity < mostSlots;
    if (serves) return this.#residency as Residency;
    this.#dropAtlas();
    const generous = arrangeSlots(
      this.#device,
      slot,
      Math.min(mostSlots, Math.max(FEWEST_SLOTS, needed * HEADROOM)),
    );
    const atlas = new Atlas(
      this.#device,
      slot,
      productOf(generous) > needed ? generous : arrangeSlots(this.#device, slot, mostSlots),
    );
    this.#residency = { atlas, loader: new BrickLoader(atlas, (brick) => this.#noteArrival(brick)) };
    return this.#residency;
  }

  #noteArrival(brick: Brick): void {
    // Once the picture is whole, coarser bricks come only for the next one.
    if (this.#missing.size === 0) return;
    this.#arePagesStale = true;
    if (this.#residency?.loader.slotOf(brick) !== undefined) this.#missing.delete(brick.key);
    this.#onChange();
  }

  /** Even a view that is not drawing gives up at once what is no longer its own. */
  #fitShare(): void {
    const bytes = this.#residency?.atlas.bytes ?? 0;
    if (bytes > shareOf(this.#device, this.#tenant)) this.#dropAtlas();
    this.#onChange();
  }

  #dropAtlas(): void {
    this.#residency?.loader.destroy();
    this.#residency?.atlas.destroy();
    this.#residency = this.#planned = this.#pages = undefined;
    this.#missing.clear();
  }
}

/** Where there is no brick, rays meet each channel's least value. */
function writeBlank(atlas: Atlas, { channels }: BrickContent): void {
  const texels = channels.map(({ encoded: { volume, encode } }) => {
    const { slope, intercept } = volume.rescale;
    return encode(
      arrayLike(volume.data, productOf(atlas.slot.size)).fill((volume.range[0] - intercept) / slope),
    );
  });
  atlas.write(BLANK_SLOT, texels);
}
