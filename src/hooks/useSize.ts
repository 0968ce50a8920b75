import { useState } from 'react';
import type { Size } from '../model/geometry/size';
import { useCommitEffect } from './useCommitEffect';

/** A ref for an element, and that element's size in CSS pixels once it is laid out. */
export function useSize(): [ref: (element: HTMLElement | null) => void, size: Size | undefined] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState<Size>();
  useCommitEffect(() => {
    if (!element || !globalThis.ResizeObserver) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, size];
}
