// A React root that needs no DOM. Elements become nodes that know only their place, which is what orders a stack.
import { version, type ReactNode } from 'react';
import type { Fiber } from 'virtual:bundled/reconciler';
import { loadCode } from '../../gpu/core/loadCode';

/** It has the members of a DOM node that a stack asks for. */
class Place {
  readonly DOCUMENT_POSITION_FOLLOWING = 4;
  parentElement: Place | undefined;
  readonly children: Place[] = [];
  /** Only the root has one. */
  onCommit: (() => void) | undefined;

  /** A ref to any other element stays empty, as it is before a page has rendered. */
  constructor(readonly isOurs = false) {}

  insert(child: Place, before?: Place): void {
    child.remove();
    child.parentElement = this;
    this.children.splice(before ? this.children.indexOf(before) : this.children.length, 0, child);
  }

  remove(): void {
    const siblings = this.parentElement?.children;
    siblings?.splice(siblings.indexOf(this), 1);
    this.parentElement = undefined;
  }

  compareDocumentPosition(other: Place): number {
    const [own, others] = [this.#path(), other.#path()];
    const parting = own.findIndex((index, depth) => index !== others[depth]);
    return parting < 0 || own[parting] < others[parting] ? this.DOCUMENT_POSITION_FOLLOWING : 0;
  }

  #path(): number[] {
    const { parentElement: parent } = this;
    return parent ? [...parent.#path(), parent.children.indexOf(this)] : [];
  }
}

const CONCURRENT_ROOT = 1;
const IS_REACT_18 = /* @__PURE__ */ version.startsWith('18.');
/** That of a click, at which an update is committed before the next frame. */
const DISCRETE_PRIORITY = IS_REACT_18 ? 1 : 2;

// prettier-ignore
const IDLE_METHODS = [
  'clearContainer', 'commitTextUpdate', 'commitUpdate', 'detachDeletedInstance', 'finalizeInitialChildren', 'hideInstance',
  'hideTextInstance', 'maySuspendCommit', 'maySuspendCommitInSyncRender', 'maySuspendCommitOnUpdate', 'preparePortalMount',
  'requestPostPaintCallback', 'resetTextContent', 'resolveEventType', 'setCurrentUpdatePriority',
  'shouldAttemptEagerTransition', 'shouldSetTextContent', 'startSuspendingCommit', 'suspendOnActiveViewTransition',
  'trackSchedulerEvent', 'unhideInstance', 'unhideTextInstance', 'prepareForCommit', 'prepareUpdate', 'waitForCommitToBeReady',
];

const insert = (parent: Place, child: Place, before?: Place): void => parent.insert(child, before);
const remove = (_: Place, child: Place): void => child.remove();

function hostConfig(): object {
  const context = {};
  return {
    ...Object.fromEntries(IDLE_METHODS.map((name) => [name, () => null])),
    isPrimaryRenderer: false,
    supportsMutation: true,
    supportsMicrotasks: true,
    scheduleMicrotask: (callback: () => void) => queueMicrotask(callback),
    scheduleTimeout: (callback: () => void, milliseconds: number) => setTimeout(callback, milliseconds),
    cancelTimeout: (timer: number) => clearTimeout(timer),
    noTimeout: -1,
    getRootHostContext: () => context,
    getChildHostContext: () => context,
    getCurrentEventPriority: () => DISCRETE_PRIORITY,
    getCurrentUpdatePriority: () => DISCRETE_PRIORITY,
    resolveUpdatePriority: () => DISCRETE_PRIORITY,
    resolveEventTimeStamp: () => -1,
    preloadInstance: () => true,
    createInstance: (_: string, props: object) => new Place('data-place' in props || 'data-effect' in props),
    createTextInstance: () => new Place(),
    getPublicInstance: (place: Place) => (place.isOurs ? place : null),
    resetAfterCommit: (root: Place) => root.onCommit?.(),
    appendInitialChild: insert,
    appendChild: insert,
    appendChildToContainer: insert,
    insertBefore: insert,
    insertInContainerBefore: insert,
    removeChild: remove,
    removeChildFromContainer: remove,
  };
}

/** A reconciler works with one major version of React. */
async function loadReconciler() {
  const code = IS_REACT_18 ? import('virtual:bundled/reconciler-18') : import('virtual:bundled/reconciler');
  return (await loadCode('offscreen', code)).default(hostConfig());
}

let loading: ReturnType<typeof loadReconciler> | undefined;

const SUSPENSE_TAG = 13;

/** React tells no renderer of this. The tree's form is known, since the reconciler is embedded. */
function showsFallback(first: Fiber | null): boolean {
  for (let fiber = first; fiber; fiber = fiber.sibling)
    if ((fiber.tag === SUSPENSE_TAG && fiber.memoizedState) || showsFallback(fiber.child)) return true;
  return false;
}

export interface Root {
  render(node: ReactNode): void;
  unmount(): void;
  /** While any `Suspense` waits, this resolves at the next commit. */
  whileSuspended(): Promise<void> | undefined;
}

export async function createRoot(): Promise<Root> {
  const reconciler = await (loading ??= loadReconciler());
  const waiters: (() => void)[] = [];
  const top = new Place();
  top.onCommit = () => {
    for (const wake of waiters.splice(0)) wake();
  };
  // The scene's boundary hears of every error.
  const ignore = (): void => {};
  const container = reconciler.createContainer(
    top,
    CONCURRENT_ROOT,
    null,
    false,
    null,
    '',
    ignore,
    ignore,
    ignore,
    ignore,
  );
  const render = (node: ReactNode): void => reconciler.updateContainer(node, container);
  return {
    render,
    unmount: () => render(null),
    whileSuspended: () =>
      showsFallback(container.current) ? new Promise((wake) => waiters.push(wake)) : undefined,
  };
}
