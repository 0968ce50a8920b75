// React's own reconciler, as `scripts/codecs.js` embeds it.

declare module 'virtual:bundled/reconciler' {
  export default function createReconciler(hostConfig: object): {
    createContainer(root: object, ...settings: unknown[]): object;
    updateContainer(node: unknown, container: object): void;
  };
}

declare module 'virtual:bundled/reconciler-18' {
  export { default } from 'virtual:bundled/reconciler';
}
