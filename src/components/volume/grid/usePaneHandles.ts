import { useImperativeHandle, useRef, useState, type Ref } from 'react';
import { encodeInBrowser } from '../../../io/images/browserEncoder';
import type { ViewHandle } from '../../../gpu/core/coordinator';
import { OPEN_IMAGE } from '../../../gpu/core/images/types';
import { loadCode } from '../../../gpu/core/loadCode';
import { useCommitEffect } from '../../../hooks/useCommitEffect';
import { memoizeLast } from '../../../model/equality';
import { GpuViewError } from '../../../model/errors';

interface GridState {
  /** The names of the panes that show. */
  visible: readonly string[];
  isLoading: boolean;
  failure?: GpuViewError;
}

/** Gives `ref` one handle for a grid. Returns the map in which to keep each pane's own. */
export function usePaneHandles(ref: Ref<ViewHandle>, state: GridState): Map<string, ViewHandle | null> {
  const [handles] = useState(() => new Map<string, ViewHandle | null>());
  const [waiters] = useState<(() => void)[]>([]);
  const committed = useRef<GridState>(undefined);
  useCommitEffect(() => {
    committed.current = state;
    return () => {
      committed.current = undefined;
      for (const wake of waiters.splice(0)) wake();
    };
  });

  useImperativeHandle(ref, () => {
    const panes = (): ViewHandle[] =>
      committed.current?.visible.flatMap((name) => handles.get(name) ?? []) ?? [];
    return joinHandles(panes, async () => {
      // React may be about to commit props that were set just before this call.
      await Promise.resolve();
      while (committed.current?.isLoading) await new Promise<void>((wake) => waiters.push(wake));
      if (committed.current?.failure) throw committed.current.failure;
    });
  }, [handles, waiters]);
  return handles;
}

function columnsFor(panes: number): number {
  return panes === 4 ? 2 : panes;
}

/** Its picture has the panes as the grid does, without what lies over them. */
function joinHandles(panes: () => ViewHandle[], loaded: () => Promise<void>): ViewHandle {
  async function readPixels(): Promise<ImageData> {
    await loaded();
    const pictures = await Promise.all(panes().map((pane) => pane.readPixels()));
    if (pictures.length === 0)
      throw new GpuViewError(
        'no-picture',
        'The grid has no pixels to read: it is not mounted, or has no volume.',
      );
    const columns = columnsFor(pictures.length);
    const [width, height] = (['width', 'height'] as const).map((side) =>
      Math.max(...pictures.map((picture) => picture[side])),
    );
    const canvas = new OffscreenCanvas(width * columns, (height * pictures.length) / columns);
    const context = canvas.getContext('2d', {
      willReadFrequently: true,
    }) as OffscreenCanvasRenderingContext2D;
    pictures.forEach((picture, index) =>
      context.putImageData(picture, (index % columns) * width, Math.floor(index / columns) * height),
    );
    return context.getImageData(0, 0, canvas.width, canvas.height);
  }
  const mosaicOf = memoizeLast((views: ViewHandle[]) =>
    views.length > 0 ? { views, columns: columnsFor(views.length) } : undefined,
  );
  return {
    async [OPEN_IMAGE](device, options) {
      const { followMosaic } = await loadCode('views as pictures', import('../../../gpu/core/images/mosaic'));
      // A live reader follows the panes, and is clear until there are any.
      await (options.onChange ? loaded().catch(() => undefined) : loaded());
      return followMosaic(device, () => mosaicOf(panes()), options);
    },
    readPixels,
    getTime: () => panes()[0]?.getTime() ?? 0,
    invalidate: () => panes().forEach((pane) => pane.invalidate()),
    snapshot: async (type) => encodeInBrowser(await readPixels(), type),
  };
}
