import { getDevice } from 'gpu-views/gpu';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** A place of its own on the page. With a side, it is a square off the screen, which the browser need not show. */
export function createHost(side) {
  const host = document.querySelector('#root').appendChild(document.createElement('div'));
  if (side) host.style.cssText = `position: fixed; left: ${-2 * side}px; width: ${side}px; height: ${side}px`;
  return host;
}

/** Returns the function that renders, at once, into a place of its own. */
export function createStage() {
  const root = createRoot(createHost());
  return (element) => flushSync(() => root.render(element));
}

let backend = 'webgpu';
let devicesMade = 0;

/** Has `ownDevice` give devices of WebGL 2, for the rest of the page's life. */
export function drawOnWebGl() {
  backend = 'webgl2';
}

/** A device that has compiled nothing, as a peer's new WebGL context has not. */
export async function ownDevice(features = []) {
  if (backend === 'webgl2') return getDevice({ backend, label: `device ${++devicesMade}` });
  const adapter = await navigator.gpu.requestAdapter();
  return adapter.requestDevice({
    requiredFeatures: features.filter((feature) => adapter.features.has(feature)),
    requiredLimits: { maxBufferSize: adapter.limits.maxBufferSize },
  });
}
