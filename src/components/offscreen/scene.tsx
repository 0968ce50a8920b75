// Mounts what `offscreen` was given, and opens the picture of the view in it. It loads with the first that is read.
import {
  Component,
  createContext,
  Suspense,
  useContext,
  useEffect,
  useImperativeHandle,
  useMemo,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { ViewHandle } from '../../gpu/core/coordinator';
import type { DeviceHost, GpuState } from '../../gpu/core/device/host';
import { LedView } from '../../gpu/core/images/led';
import { playheadOf } from '../../gpu/core/images/playhead';
import { announceRefs } from '../../gpu/core/images/refChanges';
import { followRef } from '../../gpu/core/images/refs';
import { imageLike, wholeOf } from '../../gpu/core/images/sources';
import { OPEN_IMAGE, type GpuImage, type OpenImageOptions, type Playhead } from '../../gpu/core/images/types';
import type { Destroyable } from '../../gpu/core/resources/tracking';
import { GpuContext } from '../../hooks/gpuContext';
import { StagingContext } from '../../hooks/staging';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { useCoordinator } from '../../hooks/useCoordinator';
import { GpuViewError, locate } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { makerOf, OPTIONS, ViewHostContext, type HostProps } from '../GpuView';
import { pickProps } from '../pickProps';
import { createRoot } from './root';

interface Description {
  element: ReactElement;
  size: Size;
}

export interface Scene extends Destroyable {
  image: GpuImage;
  /** Renders the newest description. */
  update(): Promise<void>;
}

/** Tells of a view that is inside no other. Returns the function that takes it back. */
const OutermostContext = createContext<((view: ViewHandle) => () => void) | undefined>(undefined);

const HOSTING = { Host: ViewInNoPage };

export async function openScene(
  device: GPUDevice,
  latest: () => Description,
  options: OpenImageOptions,
): Promise<Scene> {
  const { signal, onChange } = options;
  const leader = playheadOf(options);
  const root = await createRoot();
  signal?.throwIfAborted();
  signal?.addEventListener('abort', root.unmount);
  const state: GpuState = { status: 'ready', device };
  const host: DeviceHost = { getState: () => state, subscribe: () => () => {} };
  const views = new Map<ViewHandle, LedView>();
  const outermost = {
    get current() {
      return views.size === 1 ? [...views.values()][0] : undefined;
    },
    /** What it last showed stays meanwhile. */
    get pending() {
      return root.whileSuspended()?.then(onChange);
    },
  };
  let failure: GpuViewError | undefined;
  let rendered: Description | undefined;
  let updating = Promise.resolve();
  let onCommit = (): void => {};

  function enter(view: ViewHandle): () => void {
    views.set(view, new LedView(view, 'owner'));
    announceRefs();
    return () => views.delete(view);
  }

  function fail(thrown: unknown): void {
    failure = locate('offscreen', thrown, 'coordinator-failed');
    onCommit();
    onChange?.();
  }

  /** Resolves once its effects have run. */
  function render({ element, size }: Description): Promise<void> {
    const before = onCommit;
    return new Promise((resolve) => {
      onCommit = () => {
        before();
        resolve();
        onCommit = () => {};
      };
      root.render(
        <Boundary element={element} onError={fail}>
          <Stage leader={leader} host={host} size={size} enter={enter} onCommit={onCommit}>
            <Suspense>{element}</Suspense>
          </Stage>
        </Boundary>,
      );
    });
  }

  async function renderWhole(description: Description): Promise<void> {
    await render(description);
    if (!root.whileSuspended()) return;
    for (let waiting; (waiting = root.whileSuspended());) await waiting;
    signal?.throwIfAborted();
    if (!failure) await renderWhole(rendered as Description);
  }

  function update(): Promise<void> {
    if (rendered === latest()) return updating;
    failure = undefined;
    return (updating = renderWhole((rendered = latest())));
  }

  function check(): void {
    if (failure) throw failure;
    if (views.size === 1 || root.whileSuspended()) return;
    const fix = 'It needs one, which renders at once or suspends. To combine several, put them in Effects.';
    throw new GpuViewError(
      'invalid-argument',
      `The element given to offscreen renders ${views.size} views. ${fix}`,
    );
  }

  while (rendered !== latest()) await update();
  check();
  const opened = await followRef(device, outermost, options, (view) => view[OPEN_IMAGE](device, options));
  const image = imageLike(() => opened, {
    refresh(encoder, scaleFor) {
      check();
      return opened.refresh(encoder, scaleFor);
    },
    refreshWhole(encoder) {
      check();
      return wholeOf(opened, encoder);
    },
  });
  return { image, update, destroy: opened.destroy };
}

interface StageProps {
  leader: Playhead | undefined;
  host: DeviceHost;
  size: Size;
  enter(view: ViewHandle): () => void;
  onCommit(): void;
  children: ReactNode;
}

function Stage({ leader, host, size: { width, height }, enter, onCommit, children }: StageProps): ReactNode {
  const staging = useMemo(() => ({ size: { width, height }, isLed: true, leader }), [width, height, leader]);
  useEffect(() => onCommit(), [onCommit]);
  return (
    <GpuContext.Provider value={host}>
      <ViewHostContext.Provider value={HOSTING}>
        <StagingContext.Provider value={staging}>
          <OutermostContext.Provider value={enter}>{children}</OutermostContext.Provider>
        </StagingContext.Provider>
      </ViewHostContext.Provider>
    </GpuContext.Provider>
  );
}

/** What lies over a view's canvas is left out, as it is from `readPixels`. */
function ViewInNoPage(all: HostProps): ReactNode {
  const [options, { props, handleRef, rootRef, holdsLayers, children }] = pickProps(all, OPTIONS);
  const { handle } = useCoordinator(makerOf(all), props, options);
  const enter = useContext(OutermostContext);
  useImperativeHandle(handleRef, () => handle, [handle]);
  useCommitEffect(() => enter?.(handle), [enter, handle]);
  return (
    <div ref={rootRef} data-place>
      <OutermostContext.Provider value={undefined}>{holdsLayers && children}</OutermostContext.Provider>
    </div>
  );
}

interface BoundaryProps {
  /** A new one is given another try. */
  element: ReactElement;
  onError(thrown: unknown): void;
  children: ReactNode;
}

interface BoundaryState {
  element?: ReactElement;
  hasFailed?: boolean;
}

class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromProps({ element }: BoundaryProps, state: BoundaryState): BoundaryState {
    return element === state.element ? state : { element, hasFailed: false };
  }

  static getDerivedStateFromError(): BoundaryState {
    return { hasFailed: true };
  }

  override componentDidCatch(thrown: unknown): void {
    this.props.onError(thrown);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
