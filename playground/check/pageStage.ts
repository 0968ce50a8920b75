import type { ViewHandle } from 'gpu-views';
import { cloneElement, createRef } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Stage } from './stage';

/** Shows views on canvases inside an element. */
export function stageIn(parent: HTMLElement): Stage {
  return (signal) => {
    const element = parent.appendChild(document.createElement('div'));
    const root = createRoot(element);
    const ref = createRef<ViewHandle>();
    signal.addEventListener('abort', () => {
      root.unmount();
      element.remove();
    });
    return async (view, side) => {
      const style = { width: side, height: side };
      flushSync(() => root.render(cloneElement(view, { ref, style, pixelRatio: 1 })));
      return ref.current as ViewHandle;
    };
  };
}
