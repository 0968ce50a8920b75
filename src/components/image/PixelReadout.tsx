import { useEffect, useState, type ReactNode } from 'react';
import type { DisplayedImage, Pixel } from '../../gpu/image/coordinator';
import { useEvent } from '../../hooks/useEvent';
import { READOUT } from '../overlay';

/** A video's pixel changes under a pointer that rests, so it is read again after this many milliseconds. */
const AGAIN_MS = 100;

/** The pixel at a place, which is given from 0 to 1 across and down the view. */
export function PixelReadout({
  displayed,
  place,
}: {
  displayed: DisplayedImage;
  place: number[];
}): ReactNode {
  const [pixel, setPixel] = useState<Pixel>();
  const read = useEvent(() => displayed.pixelAt(place));
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isOver = false;
    async function follow(): Promise<void> {
      const found = await read();
      if (isOver) return;
      setPixel(found);
      timer = setTimeout(follow, AGAIN_MS);
    }
    follow();
    return () => {
      isOver = true;
      clearTimeout(timer);
    };
  }, [read]);
  if (!pixel) return null;

  const { x, y, rgba, isBytes } = pixel;
  const channels = rgba[3] === 1 ? 'RGB' : 'RGBA';
  const values = [...channels].map(
    (name, index) => `${name} ${isBytes ? Math.round(255 * rgba[index]) : rgba[index].toFixed(3)}`,
  );
  return (
    <output style={{ ...READOUT, top: 'auto', bottom: 8, left: 8, whiteSpace: 'pre' }}>
      <b>
        {x}, {y}
      </b>
      <span>{values.join('  ')}</span>
    </output>
  );
}
