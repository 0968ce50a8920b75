import { sameValue } from '../../../model/equality';
import { GpuViewError, toGpuViewError } from '../../../model/errors';
import { sameSize, type Size } from '../../../model/geometry/size';
import { checked } from '../device/scopes';
import { viewsByToken } from '../images/catchUp';
import { track, type Destroyable } from '../resources/tracking';
import { attempt } from './attempt';
import { colorOn, type Stage } from './frame';
import { INCOMPLETE, type Incomplete } from './incomplete';
import { REPEATABLE, type Repeatable } from './replay';
import type { Coordinator, CoordinatorContext, Frame, MakeCoordinator } from '../coordinator';

export interface MountOptions<P> extends Pick<
  CoordinatorContext,
  'device' | 'invalidate' | 'advance' | 'clear' | 'warn'
> {
  make: MakeCoordinator<P>;
  props: P;
  stage: Stage;
  /** `busy`, `canDraw` or `error` may have changed. */
  onChange(): void;
  /** The coordinator has begun to prepare something. */
  onPrepare(): void;
  sizeNow(): Size | undefined;
}

/** One coordinator's life, from make to dismantle, with its mistakes kept from reaching anything else. */
export class Mount<P> {
  readonly #options: MountOptions<P>;
  readonly #life = new AbortController();
  readonly #owned = new Set<Destroyable>();
  #coordinator: Coordinator<P> | undefined;
  #props: P;
  #size: Size | undefined;
  /** What the coordinator's pipelines are made for. */
  #format: GPUTextureFormat;
  #making = true;
  #isRestyled = false;
  #preparing: AbortController | undefined;
  /** Whether there is anything to draw: nothing was ever prepared, or something was prepared successfully. */
  #prepared: boolean | undefined;
  #callError: GpuViewError | undefined;
  #prepareError: GpuViewError | undefined;

  constructor(options: MountOptions<P>) {
    this.#options = options;
    this.#props = options.props;
    this.#format = options.stage.surface.format;
    // The owner finishes its own set-up before `make` can call back into it.
    queueMicrotask(() => this.#make());
  }

  /** Whether the coordinator has yet to catch up with the props. */
  get busy(): boolean {
    return this.#making || this.#preparing !== undefined;
  }

  get canDraw(): boolean {
    return !this.#making && this.#coordinator !== undefined && this.#prepared !== false && !this.#isOutdated;
  }

  get routine(): boolean {
    return this.#coordinator?.routine === true;
  }

  get lazy(): boolean {
    return this.#coordinator?.lazy === true;
  }

  get tiles(): boolean {
    return this.#coordinator?.tiles === true;
  }

  /** The last frame, if it can be replayed. Work that is being prepared may replace what it uses. */
  get repeatable(): Repeatable | undefined {
    const coordinator = this.#coordinator as { [REPEATABLE]?(): Repeatable | undefined } | undefined;
    return this.#preparing ? undefined : coordinator?.[REPEATABLE]?.();
  }

  get error(): GpuViewError | undefined {
    return this.#callError ?? this.#prepareError;
  }

  get #isOutdated(): boolean {
    return this.#format !== this.#options.stage.surface.format;
  }

  /** Whether the coordinator cannot draw to the view's format, or `make` failed and these props are a reason to try again. */
  needsRemake(props: P): boolean {
    if (this.#making) return false;
    return this.#coordinator ? this.#isOutdated : !sameValue(props, this.#options.props);
  }

  /** The view's format may have changed. */
  followFormat(): void {
    if (this.#making || !this.#isOutdated || !this.#coordinator?.followsFormat) return;
    this.#format = this.#options.stage.surface.format;
    this.#prepared = false;
    this.#deliver();
  }

  update(props: P): void {
    if (sameValue(props, this.#props)) return;
    this.#props = props;
    if (!this.#making) this.#deliver();
  }

  /** The same props mean other colours now. */
  restyle(): void {
    if (this.#making) this.#isRestyled = true;
    else this.#deliver();
  }

  /** As in `Incomplete`. */
  missingFor(size: Size): Promise<unknown> | undefined {
    return (this.#coordinator as Partial<Incomplete> | undefined)?.[INCOMPLETE]?.(size);
  }

  draw(frame: Frame): void {
    if (!sameSize(this.#size, frame.size)) {
      this.#coordinator?.resize?.(frame.size);
      this.#size = frame.size;
    }
    this.#options.stage.surface.dithers = this.#coordinator?.dithers === true;
    this.#coordinator?.draw(frame);
  }

  release(): void {
    attempt(() => this.#coordinator?.release?.());
  }

  dismantle(): void {
    this.#life.abort();
    this.#preparing?.abort();
    this.#dispose();
  }

  async #make(): Promise<void> {
    const { device, make, props, onChange, invalidate } = this.#options;
    if (this.#life.signal.aborted) return;
    try {
      await checked(device, async () => {
        this.#coordinator = await make(this.#createContext(), props);
        if (typeof this.#coordinator?.draw === 'function') return;
        throw new GpuViewError('coordinator-failed', 'make must return an object with a draw(frame) method.');
      });
    } catch (thrown) {
      this.#callError = toGpuViewError(thrown, 'coordinator-failed');
      this.dismantle();
    }
    this.#making = false;
    if (this.#life.signal.aborted) this.#dispose();
    else if (this.#props !== props || this.#isRestyled) this.#deliver();
    else invalidate();
    this.followFormat();
    onChange();
  }

  #deliver(): void {
    const { device, onChange, invalidate } = this.#options;
    const props = this.#props;
    if (!this.#coordinator) return;
    const finish = (thrown?: unknown): void => {
      if (this.#props !== props || (!thrown && !this.#callError)) return;
      this.#callError = thrown ? toGpuViewError(thrown, 'coordinator-failed') : undefined;
      onChange();
    };
    checked(device, () => this.#coordinator?.update?.(props)).then(() => finish(), finish);
    invalidate();
  }

  async #prepare(work: (signal: AbortSignal) => void | Promise<void>): Promise<void> {
    if (this.#life.signal.aborted) return;
    this.#preparing?.abort();
    const { signal } = (this.#preparing = new AbortController());
    viewsByToken.set(signal, this.#options.stage.view);
    this.#prepared ??= false;
    this.#options.onPrepare();
    let error: GpuViewError | undefined;
    try {
      await work(signal);
    } catch (thrown) {
      error = toGpuViewError(thrown, 'coordinator-failed');
    }
    if (signal.aborted) return;
    this.#preparing = undefined;
    this.#prepareError = error;
    this.#prepared ||= !error;
    if (!error) this.#options.invalidate();
    this.#options.onChange();
  }

  #clear(): void {
    this.#preparing?.abort();
    this.#preparing = this.#prepareError = undefined;
    this.#prepared = false;
    this.#options.clear();
    this.#options.onChange();
  }

  #createContext(): CoordinatorContext {
    const { device, stage, invalidate, advance, warn, sizeNow } = this.#options;
    const { surface, placement, pacing } = stage;
    const { signal } = this.#life;
    let { canvas } = placement;
    const context: CoordinatorContext = {
      device,
      signal,
      isOffscreen: !canvas,
      get canvas() {
        return (canvas ??= globalThis.document?.createElement('canvas') ?? new EventTarget());
      },
      get pointerSource() {
        return pacing.options.pointerSource ?? 'view';
      },
      get format() {
        return surface.format;
      },
      get size() {
        return sizeNow();
      },
      depthFormat: surface.targets.depthFormat,
      sampleCount: surface.targets.sampleCount,
      colorSpace: surface.colorSpace,
      srgbEncoding: surface.options.srgbEncoding,
      resolveColor: (color, name, encoding) => colorOn(stage, color, name, encoding),
      get themeVersion() {
        return placement.theme?.version ?? 0;
      },
      warn,
      invalidate() {
        if (!signal.aborted) invalidate();
      },
      advance() {
        if (!signal.aborted) advance();
      },
      prepare: (work) => {
        this.#prepare(work);
      },
      clear: () => {
        if (!signal.aborted) this.#clear();
      },
      own: (resource) => {
        if (signal.aborted) resource.destroy();
        else this.#owned.add(track(device, resource));
        return resource;
      },
    };
    for (const token of [signal, context.advance, context.invalidate]) viewsByToken.set(token, stage.view);
    return context;
  }

  /** Runs again when a `make` that was under way at the dismantle returns. */
  #dispose(): void {
    const coordinator = this.#coordinator;
    this.#coordinator = undefined;
    attempt(() => coordinator?.dismantle?.());
    for (const resource of [...this.#owned].reverse()) attempt(() => resource.destroy());
    this.#owned.clear();
  }
}
