import { ImageView } from 'gpu-views';
import type { ReactNode } from 'react';
import { FileButton } from '../parts/controls';
import type { Picture } from './sketch';
import type { Pictures } from './usePictures';

export interface PictureControlProps {
  /** The picture's key in the sketch. */
  name: string;
  label: string;
  picture?: Picture;
  pictures: Pictures;
  onPicture(name: string, picture: Picture | File | undefined): void;
}

export function PictureControl({
  name,
  label,
  picture,
  pictures,
  onPicture,
}: PictureControlProps): ReactNode {
  const { needsClick, problem } = pictures.stateOf(picture);
  const isFilming = picture?.kind === 'camera' && !needsClick;

  function choose(next: Picture): void {
    pictures.allow(next);
    onPicture(name, next);
  }

  function askForUrl(): void {
    const url = prompt('The address of an image or a video');
    if (url) choose({ kind: 'url', url });
  }

  return (
    <div className="picture" role="group" aria-label={label} data-texture={name}>
      <ImageView source={pictures.sourceOf(picture)} fit="cover" fallback={null} />
      <span className="note">
        <b>{label}</b> {picture?.kind === 'file' && picture.name}
      </span>
      <div className="row">
        <FileButton quiet accept="image/*,video/*" onFiles={([file]) => onPicture(name, file)}>
          File…
        </FileButton>
        <button
          aria-pressed={isFilming}
          onClick={() => (isFilming ? onPicture(name, undefined) : choose({ kind: 'camera' }))}
        >
          Camera
        </button>
        <button onClick={askForUrl}>URL…</button>
      </div>
      {needsClick && picture?.kind === 'url' && (
        <button className="wide" onClick={() => pictures.allow(picture)}>
          Load {picture.url}
        </button>
      )}
      {problem && (
        <p className="problem warning wide" role="status">
          {problem}
        </p>
      )}
    </div>
  );
}
