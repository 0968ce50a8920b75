import { createStore } from 'zustand/vanilla';
import { sameValue } from '../../../model/equality';
import { GpuViewError, toGpuViewError, type Warning } from '../../../model/errors';
import type { DeviceHost } from '../device/host';
import { log } from '../device/log';
import { loadCode } from '../loadCode';
import { attempt } from './attempt';
import type { Drawer } from './drawer';
import type { Mount } from './mount';
import { checkOptions, targetOptions } from './options';
import { Pacing } from './timing/pacing';
import type * as Runtime from './runtime';
import type { MakeCoordinator, ViewHandle, ViewOptions, ViewState } from '../coordinator';

export interface ViewSetup<P> {
  canvas: HTMLCanvasElement | null;
  host: DeviceHost;
  make: MakeCoordinator<P>;
  props: P;
  options: ViewOptions;
  onWarning(warning: Warning): void;
}

const INITIAL_STATE: ViewState = { status: 'loading', hasPicture: false };

let runtime: typeof Runtime | undefined;

async function loadRuntime(): Promise<typeof Runtime> {
  runtime ??= await loadCode('the views', import('./runtime'));
  return runtime;
}

/**
 * Keeps a canvas, a device and a coordinator in step with a setup. The view outlives all three, which is
 * how its clock survives a lost device. It has no effect on the page until the first `configure`.
 */
export class View<P> {
  readonly store = createStore<ViewState>(() => INITIAL_STATE);
  readonly handle: ViewHandle = {
    invalidate: () => this.#drawer?.invalidate(),
    getTime: () => this.#pacing.clock.time,
    readPixels: () => this.#readPixels(),
    snapshot: async (type) => {
      const pixels = await this.#readPixels();
      return (await loadRuntime()).encodeInBrowser(pixels, type);
    },
  };
  readonly #pacing = new Pacing();
  readonly #waiters: (() => void)[] = [];
  #setup: ViewSetup<P> | undefined;
  #unsubscribe: (() => void) | undefined;
  #drawer: Drawer | undefined;
  #drawerKey: unknown;
  #mount: Mount<P> | undefined;
  #make: MakeCoordinator<P> | undefined;
  #loadingRuntime: Promise<void> | undefined;
  #runtimeError: GpuViewError | undefined;
  #setupError: GpuViewError | undefined;
  #mountError: GpuViewError | undefined;

  get isInPage(): boolean {
    return this.#setup?.canvas?.isConnected === true;
  }

  /** Says what the view should be now. With no setup, it gives up everything that it holds. */
  configure(setup?: ViewSetup<P>): void {
    if (setup?.host !== this.#setup?.host) {
      this.#unsubscribe?.();
      this.#unsubscribe = setup?.host.subscribe(() => this.#reconcile());
    }
    this.#setup = setup;
    if (setup && !runtime) this.#loadingRuntime ??= this.#awaitRuntime();
    this.#reconcile();
  }

  async #awaitRuntime(): Promise<void> {
    try {
      await loadRuntime();
    } catch (thrown) {
      this.#runtimeError = thrown as GpuViewError;
    }
    this.#reconcile();
  }

  #reconcile(): void {
    const setup = this.#setup;
    const device = setup?.host.getState().device;
    try {
      this.#setupError = undefined;
      if (runtime && setup?.canvas && device) this.#build(runtime, setup, setup.canvas, device);
      else this.#tearDown();
    } catch (thrown) {
      this.#setupError = toGpuViewError(thrown, 'gpu-validation');
    }
    this.#publish();
  }

  #build(
    { Drawer, Mount }: typeof Runtime,
    { make, props, options, onWarning }: ViewSetup<P>,
    canvas: HTMLCanvasElement,
    device: GPUDevice,
  ): void {
    checkOptions(options);
    const pacing = this.#pacing;
    const target = targetOptions(options);
    const key = [canvas, device, target];
    const isNewTarget = !sameValue(key, this.#drawerKey);
    if (isNewTarget) this.#tearDown();
    const drawer = (this.#drawer ??= new Drawer({
      canvas,
      device,
      target,
      pacing,
      subject: () => this.#mount,
      onChange: () => this.#publish(),
    }));
    this.#drawerKey = key;
    if (isNewTarget) for (const warning of drawer.surface.warnings) attempt(() => onWarning(warning));

    if (!sameValue(options, pacing.options)) {
      const isOnlyPause = sameValue({ ...options, paused: false }, { ...pacing.options, paused: false });
      pacing.options = options;
      if (isOnlyPause) drawer.togglePause();
      else drawer.invalidate();
    }
    if (this.#mount && make === this.#make && !this.#mount.needsRetry(props))
      return this.#mount.update(props);

    this.#mount?.dismantle();
    this.#make = make;
    const mount: Mount<P> = (this.#mount = new Mount({
      make,
      props,
      device,
      surface: drawer.surface,
      viewOptions: () => pacing.options,
      invalidate: () => drawer.invalidate(),
      advance() {
        if (!pacing.options.paused) drawer.invalidate();
      },
      clear: () => drawer.clear(),
      onPrepare: () => drawer.endReplay(),
      warn: (warning) => attempt(() => this.#setup?.onWarning(warning)),
      onChange: () => {
        if (mount !== this.#mount) return;
        if (this.#setup && mount.needsRetry(this.#setup.props)) this.#reconcile();
        else this.#publish();
      },
    }));
    drawer.endReplay();
  }

  #tearDown(): void {
    this.#mount?.dismantle();
    this.#drawer?.destroy();
    this.#mount = this.#drawer = this.#drawerKey = this.#mountError = undefined;
    this.#pacing.stalled = false;
  }

  #publish(): void {
    // An error stays up until the attempt to mend it has ended, so that the message does not flicker.
    if (this.#mount && !this.#mount.busy) this.#mountError = this.#mount.error;
    const gpu = this.#setup?.host.getState();
    const before = this.store.getState();
    const found =
      gpu?.error ?? this.#runtimeError ?? this.#setupError ?? this.#mountError ?? this.#drawer?.error;
    const error =
      found?.code === before.error?.code && found?.message === before.error?.message ? before.error : found;
    const hasPicture = this.#drawer?.hasPicture ?? false;
    const status =
      gpu?.status === 'unsupported' ? 'unsupported' : error ? 'error' : hasPicture ? 'ready' : 'loading';

    if (status === 'error' && error && error !== before.error) log('error', error.message);
    if (status !== before.status || error !== before.error || hasPicture !== before.hasPicture) {
      this.store.setState({ status, error, hasPicture }, true);
    }
    // This changes twice for each new prop, which is too often to render for.
    const canvas = this.#setup?.canvas;
    const busy = this.#mount?.busy ? 'true' : null;
    if (canvas && canvas.ariaBusy !== busy) canvas.ariaBusy = busy;
    for (const wake of this.#waiters.splice(0)) wake();
  }

  /** `undefined` once there is nothing more to wait for. */
  #waitForPicture(): Promise<unknown> | undefined {
    const nextChange = (): Promise<void> => new Promise((wake) => this.#waiters.push(wake));
    if (this.#setup?.host.getState().status === 'loading' || this.#mount?.busy) return nextChange();
    const size = this.#mount?.canDraw && !this.#mount.error ? this.#drawer?.measureNow() : undefined;
    const missing = size && this.#mount?.missingFor(size);
    return missing && Promise.race([missing, nextChange()]);
  }

  async #readPixels(): Promise<ImageData> {
    // React may be about to commit props that were set just before this call.
    await Promise.resolve();
    if (!this.#drawer) await this.#loadingRuntime;
    this.#drawer?.surface.theme.refresh();
    for (let waiting = this.#waitForPicture(); waiting; waiting = this.#waitForPicture()) await waiting;
    if (this.#drawer && this.#mount?.canDraw) return this.#drawer.readPixels();
    throw (
      this.store.getState().error ??
      new GpuViewError(
        'no-picture',
        'The view has no pixels to read: it is not mounted, or has been given nothing to show.',
      )
    );
  }
}
