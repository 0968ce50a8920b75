import { FrameStats, HistogramView, type ViewHandle } from 'gpu-views';
import { useEffect, useState, type ReactNode, type RefObject } from 'react';

/** Between one reading's end and the next, so that a slow shader is not slowed further. */
const PAUSE_MS = 200;

/** Frame figures, the histogram of the picture, and the pixel under the pointer. It lies over the view. */
export function Inspector({ view }: { view: RefObject<ViewHandle | null> }): ReactNode {
  const [pixels, setPixels] = useState<ImageData>();
  const [place, setPlace] = useState<number[]>();
  useEffect(() => {
    let watching = true;
    async function watch(): Promise<void> {
      while (watching) {
        const read = await view.current?.readPixels().catch(() => undefined);
        if (watching && read) setPixels(read);
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      }
    }
    watch();
    return () => {
      watching = false;
    };
  }, [view]);

  const [x, y] =
    place && pixels
      ? [pixels.width, pixels.height].map((side, axis) =>
          Math.max(0, Math.min(side - 1, Math.floor(place[axis] * side))),
        )
      : [];
  const rgba =
    pixels && x !== undefined
      ? [...pixels.data.subarray((y * pixels.width + x) * 4).subarray(0, 4)]
      : undefined;
  return (
    <div
      className="inspector"
      onPointerLeave={() => setPlace(undefined)}
      onPointerMove={({ currentTarget, clientX, clientY }) => {
        const { left, top, width, height } = currentTarget.getBoundingClientRect();
        setPlace([(clientX - left) / width, (clientY - top) / height]);
      }}
    >
      <FrameStats />
      <div>
        <HistogramView source={pixels} readout={false} />
        <output aria-label="The pixel under the pointer">
          {rgba ? `${x}, ${y}: ${rgba.join(' ')}` : `${pixels?.width ?? 0} × ${pixels?.height ?? 0}`}
        </output>
      </div>
    </div>
  );
}
