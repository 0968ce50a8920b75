import type { ImageSource } from 'gpu-views';
import { useState } from 'react';
import { once } from '../../demo/once';
import { paintPhoto } from '../../demo/photo';
import { useCameraStream } from '../../demo/useCameraStream';
import { useFiles } from '../drafts/useFiles';
import type { Picture } from './sketch';

const photo = once(paintPhoto);
const keyOf = (picture: Picture): string => JSON.stringify(picture);

export interface Pictures {
  sourceOf(picture: Picture | undefined): ImageSource;
  /** Why the built-in photo stands in for it, if it does. */
  stateOf(picture: Picture | undefined): { needsClick?: boolean; problem?: string };
  allow(picture: Picture): void;
}

/** Opens a sketch's pictures. The camera and the network are used only after `allow`, which a click calls. */
export function usePictures(used: (Picture | undefined)[]): Pictures {
  const [allowed, setAllowed] = useState<string[]>([]);
  const isAllowed = (picture: Picture): boolean =>
    picture.kind === 'file' || allowed.includes(keyOf(picture));
  const camera = useCameraStream(used.some((picture) => picture?.kind === 'camera' && isAllowed(picture)));
  const files = useFiles(used.flatMap((picture) => (picture?.kind === 'file' ? picture.id : [])));

  return {
    sourceOf: (picture) =>
      (picture &&
        isAllowed(picture) &&
        (picture.kind === 'file'
          ? files.get(picture.id)
          : picture.kind === 'url'
            ? picture.url
            : camera.stream)) ||
      photo(),
    stateOf: (picture) => ({
      needsClick: picture && !isAllowed(picture),
      problem:
        picture?.kind === 'camera'
          ? camera.problem
          : picture?.kind === 'file' && files.has(picture.id) && !files.get(picture.id)
            ? `${picture.name} is on another computer. Drop it here.`
            : undefined,
    }),
    allow: (picture) => setAllowed([...allowed, keyOf(picture)]),
  };
}
