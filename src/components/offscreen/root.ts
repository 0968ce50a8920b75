// A React root that needs no DOM. Elements become nodes that know only their place, which is what orders a stack.
import { version, type ReactNode } from 'react';
import { loadCode } from '../../gpu/core/loadCode';

/** It has the members of a DOM node that a stack asks for. */
class Place {
  readonly DOCUMENT_POSITION_FOLLOWING = 4;
  parentElement: Place | undefined;
  readonly children: Place[] = [];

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
  'requestPostPaintCallback', 'resetAfterCommit', 'resetTextContent', 'resolveEventType', 'setCurrentUpdatePriority',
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

export async function createRoot(): Promise<{ render(node: ReactNode): void; unmount(): void }> {
  const reconciler = await (loading ??= loadReconciler());
  // The scene's boundary hears of every error.
  const ignore = (): void => {};
  const container = reconciler.createContainer(
    new Place(),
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
  return { render, unmount: () => render(null) };
}
