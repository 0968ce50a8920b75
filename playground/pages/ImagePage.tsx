import { HistogramView, ImageView } from 'gpu-views';
import { encodeImageFile, loadLut, type ImageFileOptions } from 'gpu-views/kernels';
import { useRef, useState, type ReactNode } from 'react';
import { paintPhoto } from '../../demo/photo';
import { useCameraStream } from '../../demo/useCameraStream';
import { FilterChain } from '../image/FilterChain';
import { AIDS } from '../image/filters';
import { applyGrade, isEmpty, NO_GRADE, type Grade } from '../image/grade';
import { Scopes } from '../image/Scopes';
import { checkPicture } from '../parts/checkPicture';
import { FileButton, Section, Slider } from '../parts/controls';
import { download } from '../parts/download';
import { DropArea } from '../parts/DropArea';
import { VideoButton } from '../parts/VideoDialog';

const FILE_TYPES: Record<string, ImageFileOptions['type']> = {
  PNG: 'image/png',
  JPEG: 'image/jpeg',
  WebP: 'image/webp',
};

/** Only its name tells a Hald PNG from a photo. */
const isTable = ({ name }: File): boolean => /\.(cube|3dl)$|(hald|clut).*\.png$/i.test(name);

/** A photo, and the settings that are dropped with it. */
interface Desk {
  /** Goes up with each photo. */
  key: number;
  photo: ImageData | File;
  grade: Grade;
  /** That of an earlier photo, which a click applies to this one. */
  lastGrade?: Grade;
  aid: keyof typeof AIDS;
  compares: boolean;
}

function deskFor(photo: Desk['photo'], before?: Desk): Desk {
  const lastGrade = before && !isEmpty(before.grade) ? before.grade : before?.lastGrade;
  return { key: (before?.key ?? 0) + 1, photo, grade: NO_GRADE, lastGrade, aid: 'None', compares: false };
}

export default function ImagePage(): ReactNode {
  const [desk, setDesk] = useState(() => deskFor(paintPhoto()));
  const { photo, grade, lastGrade, aid, compares } = desk;
  const { points, chain, look } = grade;
  const [filming, setFilming] = useState(false);
  const camera = useCameraStream(filming);
  const [problem, setProblem] = useState<string>();
  const latestPicture = useRef<File>(null);

  const original = camera.stream ?? photo;
  const result = applyGrade(original, grade);

  function regrade(patch: Partial<Grade>): void {
    setDesk((before) => ({ ...before, grade: { ...before.grade, ...patch } }));
  }

  function attempt(work: Promise<void>): void {
    setProblem(undefined);
    work.catch(({ message }: Error) => setProblem(message));
  }

  async function openFiles(files: File[]): Promise<void> {
    const table = files.find(isTable);
    const picture = files.find((file) => !isTable(file));
    if (picture) {
      latestPicture.current = picture;
      const [check] = await Promise.allSettled([checkPicture(picture)]);
      if (latestPicture.current !== picture) return;
      if (check.status === 'rejected') throw check.reason;
      setDesk((before) => deskFor(picture, before));
      setFilming(false);
    }
    if (!table) return;
    const lut = await loadLut(table);
    regrade({ look: { name: lut.title || table.name, lut, amount: 1 } });
  }

  const open = (files: File[]): void => attempt(openFiles(files));

  function toggleCamera(): void {
    setProblem(undefined);
    setFilming(!filming);
  }

  async function save(title: string): Promise<void> {
    download(await encodeImageFile(result, { type: FILE_TYPES[title] }), `graded.${title.toLowerCase()}`);
  }

  return (
    <DropArea className="with-sidebar" hint="Drop a photo, a video or a LUT" onFiles={open}>
      <div className="desk">
        <ImageView
          key={desk.key}
          className="stage"
          aria-label="The graded photo"
          source={AIDS[aid](result)}
          before={compares ? original : undefined}
          zoomable
          readout
        />
        <Scopes source={result} />
      </div>
      <aside>
        <Section title="Photo">
          <div className="row">
            <FileButton accept="image/*,video/*,.cube,.3dl" multiple onFiles={open}>
              Open…
            </FileButton>
            <button aria-pressed={filming} onClick={toggleCamera}>
              Camera
            </button>
            <button aria-pressed={compares} onClick={() => setDesk({ ...desk, compares: !compares })}>
              Compare
            </button>
          </div>
          {(camera.problem ?? problem) && (
            <p className="problem" role="alert">
              {camera.problem ?? problem}
            </p>
          )}
          <p className="note">
            {photo instanceof File && !filming ? photo.name : 'Drop a photo, a video or a LUT anywhere.'}
          </p>
          {lastGrade && isEmpty(grade) && (
            <button onClick={() => regrade(lastGrade)}>Apply the last photo's settings</button>
          )}
          <select
            aria-label="Overlay"
            value={aid}
            onChange={({ target }) => setDesk({ ...desk, aid: target.value as typeof aid })}
          >
            {Object.keys(AIDS).map((name) => (
              <option key={name} value={name}>
                Overlay: {name.toLowerCase()}
              </option>
            ))}
          </select>
        </Section>
        <Section title="Levels">
          <HistogramView
            className="levels"
            aria-label="The original's histogram"
            source={original}
            readout={false}
            levels={points}
            onLevelsChange={(next) => regrade({ points: next })}
            fallback={null}
          />
        </Section>
        <Section title="Filters">
          <FilterChain chain={chain} onChange={(next) => regrade({ chain: next })} />
          {look && (
            <div className="card" role="group" aria-label="LUT">
              <div className="row">
                <b>{look.name}</b>
                <button aria-label="Remove the LUT" onClick={() => regrade({ look: undefined })}>
                  ×
                </button>
              </div>
              <Slider
                label="Amount"
                value={look.amount}
                min={0}
                max={1}
                step={0.01}
                onChange={(amount) => regrade({ look: { ...look, amount } })}
              />
            </div>
          )}
        </Section>
        <Section title="Export">
          <div className="row">
            {Object.keys(FILE_TYPES).map((title) => (
              <button key={title} aria-label={`Save ${title}`} onClick={() => attempt(save(title))}>
                {title}
              </button>
            ))}
            {original instanceof File && original.type.startsWith('video/') && (
              <VideoButton name="graded" source={result} readsVideo />
            )}
          </div>
        </Section>
      </aside>
    </DropArea>
  );
}
