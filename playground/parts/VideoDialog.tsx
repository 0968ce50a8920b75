import type { Color, ImageSource, Size } from 'gpu-views';
import { useEffect, useRef, useState, type FormEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import { download } from './download';

const SIZES: Record<string, Size> = {
  '640 × 360': { width: 640, height: 360 },
  '1280 × 720': { width: 1280, height: 720 },
  '1920 × 1080': { width: 1920, height: 1080 },
  '3840 × 2160': { width: 3840, height: 2160 },
  '1080 × 1080': { width: 1080, height: 1080 },
  '1080 × 1920': { width: 1080, height: 1920 },
};

/** Whether the dialog is open. A page then pauses its own view, which leaves the GPU to the video. */
export const useIsExporting = create(() => false);

export interface VideoDialogProps {
  /** Of the file, without its ending. */
  name: string;
  /** What to write: an image at its own size, or a function of the size and the seconds that are chosen. */
  source: ImageSource | ((size: Size, seconds: number) => ImageSource);
  /** It reads a video file, whose length, frames and sound it keeps. */
  readsVideo?: boolean;
  background?: Color;
  onClose(): void;
}

/** Asks what video to write, writes it frame by frame, and saves it. Closing it cancels that. */
export function VideoDialog({ name, source, readsVideo, background, onClose }: VideoDialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const writing = useRef<AbortController>(undefined);
  const [progress, setProgress] = useState<number>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    dialog.current?.showModal();
    useIsExporting.setState(true);
    return () => {
      useIsExporting.setState(false);
      writing.current?.abort();
    };
  }, []);

  async function save(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const { size, seconds, fps, format } = Object.fromEntries(new FormData(event.currentTarget)) as Record<
      string,
      string
    >;
    const { signal } = (writing.current = new AbortController());
    setProblem(undefined);
    setProgress(0);
    try {
      const { encodeVideoFile } = await import('gpu-views/video');
      const file = await encodeVideoFile(
        typeof source === 'function' ? source(SIZES[size], Number(seconds)) : source,
        {
          type: format === 'mp4' ? 'video/mp4' : 'video/webm',
          duration: readsVideo ? undefined : Number(seconds),
          fps: readsVideo ? undefined : Number(fps),
          background,
          signal,
          onProgress: ({ fraction }) => setProgress(fraction),
        },
      );
      download(file, `${name}.${format}`);
      dialog.current?.close();
    } catch (thrown) {
      if (!signal.aborted) setProblem((thrown as Error).message);
      setProgress(undefined);
    }
  }

  const isWriting = progress !== undefined;
  return (
    <dialog ref={dialog} className="video-dialog" aria-label="Export a video" onClose={onClose}>
      <form onSubmit={save}>
        <h2>Export a video</h2>
        <fieldset disabled={isWriting}>
          {typeof source === 'function' && (
            <label>
              Size
              <select name="size" defaultValue="1280 × 720">
                {Object.keys(SIZES).map((title) => (
                  <option key={title}>{title}</option>
                ))}
              </select>
            </label>
          )}
          {!readsVideo && (
            <>
              <label>
                Seconds
                <input
                  name="seconds"
                  type="number"
                  defaultValue={5}
                  min={0.1}
                  max={600}
                  step="any"
                  required
                />
              </label>
              <label>
                Frames a second
                <select name="fps" defaultValue={30}>
                  {[24, 25, 30, 50, 60].map((rate) => (
                    <option key={rate}>{rate}</option>
                  ))}
                </select>
              </label>
            </>
          )}
          <label>
            Format
            <select name="format">
              <option value="mp4">MP4</option>
              <option value="webm">WebM</option>
            </select>
          </label>
        </fieldset>
        {readsVideo && <p className="note">It has the frames and the sound of your video.</p>}
        {isWriting && <progress aria-label="Writing" value={progress} />}
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <div className="row">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button className="primary" disabled={isWriting}>
            Save
          </button>
        </div>
      </form>
    </dialog>
  );
}

export function VideoButton(props: Omit<VideoDialogProps, 'onClose'>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Video…</button>
      {isOpen && <VideoDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
