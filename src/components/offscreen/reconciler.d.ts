// React's own reconciler, as `scripts/codecs.js` embeds it.

declare module 'virtual:bundled/reconciler' {
  export interface Fiber {
    tag: number;
    memoizedState: unknown;
    child: Fiber | null;
    sibling: Fiber | null;
  }

  export default function createReconciler(hostConfig: object): {
    createContainer(root: object, ...settings: unknown[]): { current: Fiber };
    updateContainer(node: unknown, container: object): void;
  };
}

declare module 'virtual:bundled/reconciler-18' {
  export { default } from 'virtual:bundled/reconciler';
}
