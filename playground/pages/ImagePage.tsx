import { HistogramView, ImageView, type ImageSource, type Levels } from 'gpu-views';
import {
  applyLut,
  encodeImageFile,
  levels,
  loadLut,
  type ImageFileOptions,
  type Lut,
} from 'gpu-views/kernels';
import { useState, type ReactNode } from 'react';
import { paintPhoto } from '../../demo/photo';
import { useCameraStream } from '../../demo/useCameraStream';
import { FilterChain, type Link } from '../image/FilterChain';
import { AIDS, FILTERS } from '../image/filters';
import { Scopes } from '../image/Scopes';
import { FileButton, Section, Slider } from '../parts/controls';
import { download } from '../parts/download';
import { DropArea } from '../parts/DropArea';

const FILE_TYPES: Record<string, ImageFileOptions['type']> = {
  PNG: 'image/png',
  JPEG: 'image/jpeg',
  WebP: 'image/webp',
};

export default function ImagePage(): ReactNode {
  const [photo, setPhoto] = useState<ImageData | File>(() => paintPhoto());
  const [filming, setFilming] = useState(false);
  const camera = useCameraStream(filming);
  const [points, setPoints] = useState<Levels>({});
  const [chain, setChain] = useState<Link[]>([]);
  const [look, setLook] = useState<{ name: string; lut: Lut; amount: number }>();
  const [aid, setAid] = useState<keyof typeof AIDS>('None');
  const [compares, setCompares] = useState(false);
  const [problem, setProblem] = useState<string>();

  const original = camera.stream ?? photo;
  const levelled = points.black === undefined ? original : levels(original, points);
  const filtered = chain.reduce<ImageSource>(
    (image, { name, amount }) => FILTERS[name].apply(image, amount),
    levelled,
  );
  const result = look ? applyLut(filtered, { lut: look.lut, amount: look.amount }) : filtered;

  function attempt(work: Promise<void>): void {
    setProblem(undefined);
    work.catch(({ message }: Error) => setProblem(message));
  }

  function open(files: File[]): void {
    const table = files.find(({ name }) => /\.cube$/i.test(name));
    const picture = files.find((file) => !/\.cube$/i.test(file.name));
    if (table)
      attempt(loadLut(table).then((lut) => setLook({ name: lut.title || table.name, lut, amount: 1 })));
    if (!picture) return;
    setPhoto(picture);
    setFilming(false);
  }

  async function save(title: string): Promise<void> {
    download(await encodeImageFile(result, { type: FILE_TYPES[title] }), `graded.${title.toLowerCase()}`);
  }

  return (
    <DropArea className="with-sidebar" hint="Drop a photo, a video or a .cube LUT" onFiles={open}>
      <div className="desk">
        <ImageView
          className="stage"
          aria-label="The graded photo"
          source={AIDS[aid](result)}
          before={compares ? original : undefined}
          colorProfile="ignore"
          zoomable
          readout
        />
        <Scopes source={result} />
      </div>
      <aside>
        <Section title="Photo">
          <div className="row">
            <FileButton accept="image/*,video/*,.cube" multiple onFiles={open}>
              Open…
            </FileButton>
            <button aria-pressed={filming} onClick={() => setFilming(!filming)}>
              Camera
            </button>
            <button aria-pressed={compares} onClick={() => setCompares(!compares)}>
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
          <select
            aria-label="Overlay"
            value={aid}
            onChange={({ target }) => setAid(target.value as typeof aid)}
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
            onLevelsChange={setPoints}
          />
        </Section>
        <Section title="Filters">
          <FilterChain chain={chain} onChange={setChain} />
          {look && (
            <div className="card" role="group" aria-label="LUT">
              <div className="row">
                <b>{look.name}</b>
                <button aria-label="Remove the LUT" onClick={() => setLook(undefined)}>
                  ×
                </button>
              </div>
              <Slider
                label="Amount"
                value={look.amount}
                min={0}
                max={1}
                step={0.01}
                onChange={(amount) => setLook({ ...look, amount })}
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
          </div>
        </Section>
      </aside>
    </DropArea>
  );
}
