import { createStore } from 'zustand/vanilla';
import { sameValue } from '../../../model/equality';
import { toGpuViewError, type GpuViewError, type Warning } from '../../../model/errors';
import type { Size } from '../../../model/geometry/size';
import type { DeviceHost } from '../device/host';
import { log } from '../device/log';
import { isCompatibilityMode } from '../device/request';
import { catchUp } from '../images/catchUp';
import { announceRefs } from '../images/refChanges';
import { OPEN_IMAGE, type Playhead } from '../images/types';
import { loadCode } from '../loadCode';
import { attempt } from './attempt';
import type * as Capture from './capture';
import type { Drawer } from './drawer';
import type { Mount } from './mount';
import { checkOptions, targetOptions } from './options';
import type { Outlet, ReadableView } from './reading/outlet';
import { noPicture } from './subject';
import { Pacing } from './timing/pacing';
import type * as Runtime from './runtime';
import type { MakeCoordinator, ViewHandle, ViewOptions, ViewState } from '../coordinator';

export interface ViewSetup<P> {
  /** A canvas in a page, or the size of a view that is in none. */
  place: HTMLCanvasElement | Size | null;
  /** It shows only through the view that leads it, whose clock it follows. */
  isLed: boolean;
  /** The clock that it follows until it is first read. */
  leader?: Playhead;
  host: DeviceHost;
  make: MakeCoordinator<P>;
  props: P;
  options: ViewOptions;
  onWarning(warning: Warning): void;
}

const INITIAL_STATE: ViewState = { status: 'loading', hasPicture: false };

let runtime: typeof Runtime | undefined;

let capture: typeof Capture | undefined;

async function loadCapture(): Promise<typeof Capture> {
  return (capture ??= await loadCode('readPixels', import('./capture')));
}

/**
 * Keeps a place, a device and a coordinator in step with a setup. The view outlives all three, which is
 * how its clock survives a lost device. It has no effect on the page until the first `configure`.
 */
export class View<P> implements ReadableView {
  readonly store = createStore<ViewState>(() => INITIAL_STATE);
  readonly handle: ViewHandle = {
    invalidate: () => this.drawer?.invalidate(),
    getTime: () => this.pacing.clock.time,
    readPixels: () => this.#readPixels(),
    snapshot: async (type) => {
      const pixels = await this.#readPixels();
      return (await loadCapture()).encodeInBrowser(pixels, type);
    },
    [OPEN_IMAGE]: async (device, options) => (await this.#loadOutlet()).open(device, options),
  };
  readonly sources: ReadableView['sources'] = new Set();
  drawer: Drawer | undefined;
  mount: Mount<P> | undefined;
  outlet: Outlet | undefined;
  readonly pacing = new Pacing(() => this.drawer?.invalidate());
  readonly #waiters: (() => void)[] = [];
  #setup: ViewSetup<P> | undefined;
  #unsubscribe: (() => void) | undefined;
  #drawerKey: unknown;
  #make: MakeCoordinator<P> | undefined;
  #isLoadingCode = false;
  #codeError: GpuViewError | undefined;
  #setupError: GpuViewError | undefined;
  #mountError: GpuViewError | undefined;

  get isMounted(): boolean {
    return this.#setup !== undefined;
  }

  get isInPage(): boolean {
    return this.#canvas?.isConnected === true;
  }

  get #canvas(): HTMLCanvasElement | undefined {
    const place = this.#setup?.place;
    return place && 'getContext' in place ? place : undefined;
  }

  /** Says what the view should be now. With no setup, it gives up everything that it holds. */
  configure(setup?: ViewSetup<P>): void {
    const before = this.#setup;
    if (setup?.host !== before?.host) {
      this.#unsubscribe?.();
      this.#unsubscribe = setup?.host.subscribe(() => this.#reconcile());
    }
    this.#setup = setup;
    announceRefs();
    // As a source, its canvas stands for the view.
    if (this.#canvas) Object.assign(this.#canvas, { [OPEN_IMAGE]: this.handle[OPEN_IMAGE] });
    else if (!sameValue(setup?.place, before?.place)) this.drawer?.invalidate();
    if (setup && !runtime)
      this.#load(async () => (runtime ??= await loadCode('the views', import('./runtime'))));
    this.#reconcile();
  }

  warn(warning: Warning): void {
    attempt(() => this.#setup?.onWarning(warning));
  }

  /** Resolves at its next change, or is `undefined` if it is not preparing anything. */
  whileBusy(): Promise<void> | undefined {
    const isBusy =
      this.#setup?.host.getState().status === 'loading' || this.#isLoadingCode || this.mount?.busy;
    return isBusy ? this.#nextChange() : undefined;
  }

  /** The same, and also while its picture or that of a view that it reads lacks something. */
  whileIncomplete(asked = new Set<ReadableView>()): Promise<unknown> | undefined {
    if (asked.has(this)) return undefined;
    asked.add(this);
    const { mount } = this;
    let waiting: Promise<unknown> | undefined = this.whileBusy();
    if (waiting || !mount?.canDraw || mount.error) return waiting;
    const size = this.drawer?.measure(true)?.size;
    waiting = catchUp(this.pacing) ?? (size && mount.missingFor(size));
    for (const { source } of this.sources) waiting ??= source.whileIncomplete(asked);
    return waiting && Promise.race([waiting, this.#nextChange()]);
  }

  /** Its outlet has gained a picture, or a reader for it. */
  usePicture(): void {
    this.drawer?.stage.surface.drawInto(this.outlet?.pictureOn(this.drawer.device));
    this.mount?.followFormat();
    this.#reconcile();
  }

  #nextChange(): Promise<void> {
    return new Promise((wake) => this.#waiters.push(wake));
  }

  async #loadOutlet(): Promise<Outlet> {
    const { Outlet } = await loadCode('views as pictures', import('./reading/outlet'));
    return (this.outlet ??= new Outlet(this));
  }

  async #load(work: () => Promise<unknown>): Promise<void> {
    if (this.#isLoadingCode || this.#codeError) return;
    this.#isLoadingCode = true;
    await work().catch((thrown: GpuViewError) => (this.#codeError = thrown));
    this.#isLoadingCode = false;
    this.#reconcile();
  }

  #reconcile(): void {
    const setup = this.#setup;
    const device = setup?.host.getState().device;
    try {
      this.#setupError = undefined;
      if (runtime && setup?.place && device) this.#build(runtime, setup, device);
      else this.#tearDown();
    } catch (thrown) {
      this.#setupError = toGpuViewError(thrown, 'gpu-validation');
    }
    this.#publish();
  }

  #build(code: typeof Runtime, setup: ViewSetup<P>, device: GPUDevice): void {
    const { make, props, options, isLed } = setup;
    checkOptions(options);
    const key = [this.#canvas, isLed, device, targetOptions(options)];
    if (!sameValue(key, this.#drawerKey)) this.#tearDown();
    this.#drawerKey = key;
    const drawer = (this.drawer ??= this.#createDrawer(code, setup, device));
    if (!drawer) return;

    const pacing = this.pacing;
    if (!sameValue(options, pacing.options)) {
      const isOnlyPause = sameValue({ ...options, paused: false }, { ...pacing.options, paused: false });
      pacing.options = options;
      if (isOnlyPause) drawer.togglePause();
      else drawer.invalidate();
      // Its videos stop now, though it may be out of sight and not draw.
      if (isOnlyPause) catchUp(pacing);
      this.#tellSources();
    }
    if (this.mount && make === this.#make && !this.mount.needsRemake(props)) return this.mount.update(props);

    this.mount?.dismantle();
    this.#make = make;
    const mount: Mount<P> = (this.mount = new code.Mount({
      make,
      props,
      device,
      stage: drawer.stage,
      invalidate: () => drawer.invalidate(),
      advance() {
        if (!pacing.options.paused) drawer.invalidate();
      },
      clear: () => drawer.clear(),
      onPrepare: () => drawer.endReplay(),
      sizeNow: () => drawer.measure(true)?.size,
      warn: (warning) => this.warn(warning),
      onChange: () => {
        if (mount !== this.mount) return;
        if (this.#setup && mount.needsRemake(this.#setup.props)) this.#reconcile();
        else this.#publish();
      },
    }));
    drawer.endReplay();
  }

  /** Gives none until the code that it needs has loaded. */
  #createDrawer(
    code: typeof Runtime,
    { options, isLed, leader }: ViewSetup<P>,
    device: GPUDevice,
  ): Drawer | undefined {
    const target = targetOptions(options);
    // In compatibility mode a canvas cannot be viewed as sRGB.
    const needsPicture = isLed || (target.srgbEncoding && isCompatibilityMode(device));
    if (needsPicture && !this.outlet) {
      this.#load(() => this.#loadOutlet());
      return undefined;
    }
    if (isLed) this.outlet?.expectReaders();
    this.pacing.followedTime = isLed ? this.pacing.clock.time : undefined;
    this.pacing.leader = leader;
    const canvas = this.#canvas;
    const screen = canvas && !isLed ? code.createScreen(canvas, device, target) : undefined;
    for (const warning of screen?.warnings ?? []) this.warn(warning);
    return new code.Drawer({
      view: this,
      pacing: this.pacing,
      surface: new code.Surface(device, target, screen, this.outlet?.pictureOn(device)),
      place: (signal, listener) =>
        canvas
          ? code.placeInPage(canvas, signal, listener)
          : code.placeNowhere(() => this.#setup?.place as Size),
      subject: () => this.mount,
      readers: () => this.outlet,
      onChange: () => this.#publish(),
      onPresence: () => this.#tellSources(),
    });
  }

  #tellSources(): void {
    for (const { source } of this.sources) source.outlet?.followReaders();
  }

  #tearDown(): void {
    this.mount?.dismantle();
    this.drawer?.destroy();
    this.mount = this.drawer = this.#drawerKey = this.#mountError = undefined;
    this.pacing.stalled = false;
  }

  #publish(): void {
    // An error stays up until the attempt to mend it has ended, so that the message does not flicker.
    if (this.mount && !this.mount.busy) this.#mountError = this.mount.error;
    const gpu = this.#setup?.host.getState();
    const before = this.store.getState();
    const found = gpu?.error ?? this.#codeError ?? this.#setupError ?? this.#mountError ?? this.drawer?.error;
    const error =
      found?.code === before.error?.code && found?.message === before.error?.message ? before.error : found;
    const hasPicture = this.drawer?.hasPicture ?? false;
    const status =
      gpu?.status === 'unsupported' ? 'unsupported' : error ? 'error' : hasPicture ? 'ready' : 'loading';

    // The error of a view that is in no page is its reader's to report.
    const canvas = this.#canvas;
    if (status === 'error' && error && error !== before.error && canvas) log('error', error.message);
    if (status !== before.status || error !== before.error || hasPicture !== before.hasPicture) {
      this.store.setState({ status, error, hasPicture }, true);
    }
    // This changes twice for each new prop, which is too often to render for.
    const busy = this.mount?.busy ? 'true' : null;
    if (canvas && canvas.ariaBusy !== busy) canvas.ariaBusy = busy;
    this.outlet?.followState();
    for (const wake of this.#waiters.splice(0)) wake();
  }

  async #readPixels(): Promise<ImageData> {
    // Meanwhile React commits any props that were set just before this call.
    const { readPixels } = await loadCapture();
    this.drawer?.stage.placement.theme?.refresh();
    for (;;) {
      for (let waiting = this.whileIncomplete(); waiting; waiting = this.whileIncomplete()) await waiting;
      if (!this.drawer || !this.mount?.canDraw) throw this.store.getState().error ?? noPicture();
      const pixels = await readPixels(this.drawer);
      if (pixels) return pixels;
    }
  }
}
