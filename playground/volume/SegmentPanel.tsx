import {
  encodeStl,
  measurementsToCsv,
  saveSegmentation,
  SegmentList,
  segmentSurface,
  type SaveSegmentationOptions,
  type Segmentation,
} from 'gpu-views/segmentation';
import type { VolumeViewer } from 'gpu-views/volume';
import { useState, type ReactNode } from 'react';
import { FileButton } from '../parts/controls';
import { download } from '../parts/download';
import type { Study } from './types';

interface SegmentPanelProps {
  study: Study;
  viewer: VolumeViewer;
  /** Whether the next study is on its way. */
  isLoading: boolean;
  onCreate(): void;
  onOpen(files: File[]): void;
}

type Format = SaveSegmentationOptions['format'];

const FORMATS: Record<string, Format> = { NRRD: 'nrrd', NIfTI: 'nifti', DICOM: 'dicom' };

/** Begins, lists and saves a segmentation, and exports what was measured. */
export function SegmentPanel({ study, viewer, isLoading, onCreate, onOpen }: SegmentPanelProps): ReactNode {
  const { volume, segmentation, chosen } = study;
  const [problem, setProblem] = useState<{ study: Study; message: string }>();

  function attempt(work: Promise<void>): void {
    setProblem(undefined);
    work.catch(({ message }: Error) => setProblem({ study, message }));
  }

  async function save(one: Segmentation, format: Format): Promise<void> {
    const file = await saveSegmentation(one, { format, source: chosen });
    download(file, file.name);
  }

  async function saveSurface(one: Segmentation): Promise<void> {
    const segment =
      one.segments.find(({ id }) => id === viewer.getState().drawing?.segment) ?? one.segments[0];
    if (!segment) throw new Error('Draw a segment first.');
    download(encodeStl(await segmentSurface(one, segment.id)), `${segment.label || 'segment'}.stl`);
  }

  /** A table has no points, so it does not count as saving the marks. */
  async function saveTable(): Promise<void> {
    const text = await measurementsToCsv(volume, { ...viewer.getState(), segmentation });
    download(new Blob([text], { type: 'text/csv' }), 'measurements.csv');
  }

  async function openMarks(file: File): Promise<void> {
    const json = await file.text();
    if (!viewer.hasUnsavedWork || confirm('Your marks are not saved. Discard them?')) viewer.load(json);
  }

  const formats = Object.entries(FORMATS).filter(([, format]) => format !== 'dicom' || chosen?.modality);
  return (
    <>
      {segmentation && (
        <div inert={isLoading}>
          <SegmentList className="flush" segmentation={segmentation} viewer={viewer} volume={volume} />
        </div>
      )}
      <div className="row wraps">
        {!segmentation && (
          <button disabled={isLoading} onClick={onCreate}>
            Start drawing
          </button>
        )}
        <FileButton quiet multiple onFiles={onOpen}>
          Open segments…
        </FileButton>
        <FileButton quiet onFiles={([file]) => attempt(openMarks(file))}>
          Open marks…
        </FileButton>
        <button
          onClick={() => download(new Blob([viewer.save()], { type: 'application/json' }), 'marks.json')}
        >
          Save marks
        </button>
        <button onClick={() => attempt(saveTable())}>Save CSV</button>
        {segmentation &&
          formats.map(([title, format]) => (
            <button key={format} onClick={() => attempt(save(segmentation, format))}>
              Save {title}
            </button>
          ))}
        {segmentation && <button onClick={() => attempt(saveSurface(segmentation))}>Save STL</button>}
      </div>
      {problem?.study === study && (
        <p role="alert" className="problem">
          {problem.message}
        </p>
      )}
    </>
  );
}
