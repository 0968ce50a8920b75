import {
  encodeStl,
  measurementsToCsv,
  saveSegmentation,
  SegmentList,
  segmentSurface,
  type SaveSegmentationOptions,
  type Segmentation,
} from 'gpu-views/segmentation';
import type { Volume, VolumeViewer } from 'gpu-views/volume';
import { useState, type ReactNode } from 'react';
import { FileButton } from '../parts/controls';
import { download } from '../parts/download';
import type { Study } from './types';
import { exportedLists, savedRevisions } from './useUnsavedWork';

interface SegmentPanelProps {
  study: Study;
  viewer: VolumeViewer;
  onCreate(): void;
  onOpen(files: File[]): void;
}

type Format = SaveSegmentationOptions['format'];

const FORMATS: Record<string, Format> = { NRRD: 'nrrd', NIfTI: 'nifti', DICOM: 'dicom' };

/** Begins, lists and saves a segmentation, and exports what was measured. */
export function SegmentPanel({ study, viewer, onCreate, onOpen }: SegmentPanelProps): ReactNode {
  const { volume, segmentation, chosen } = study;
  const [problem, setProblem] = useState<string>();

  function attempt(work: Promise<void>): void {
    setProblem(undefined);
    work.catch((error: Error) => setProblem(error.message));
  }

  async function save(one: Segmentation, format: Format): Promise<void> {
    const { revision } = one;
    const file = await saveSegmentation(one, { format, source: chosen });
    download(file, file.name);
    savedRevisions.set(one, revision);
  }

  async function saveSurface(one: Segmentation): Promise<void> {
    const segment =
      one.segments.find(({ id }) => id === viewer.getState().drawing?.segment) ?? one.segments[0];
    if (!segment) throw new Error('Draw a segment first.');
    download(encodeStl(await segmentSurface(one, segment.id)), `${segment.label || 'segment'}.stl`);
  }

  async function saveTable(whole: Volume): Promise<void> {
    const { measurements, annotations = [], timePoint } = viewer.getState();
    const text = await measurementsToCsv(whole, { segmentation, measurements, annotations, timePoint });
    download(new Blob([text], { type: 'text/csv' }), 'measurements.csv');
    exportedLists.add(measurements).add(annotations);
  }

  const formats = Object.entries(FORMATS).filter(([, format]) => format !== 'dicom' || chosen?.modality);
  return (
    <>
      <SegmentList className="flush" segmentation={segmentation} viewer={viewer} volume={volume} />
      <div className="row wraps">
        {!segmentation && <button onClick={onCreate}>Start drawing</button>}
        <FileButton quiet multiple onFiles={onOpen}>
          Open segments…
        </FileButton>
        {'range' in volume && <button onClick={() => attempt(saveTable(volume))}>Save CSV</button>}
        {segmentation &&
          formats.map(([title, format]) => (
            <button key={format} onClick={() => attempt(save(segmentation, format))}>
              Save {title}
            </button>
          ))}
        {segmentation && <button onClick={() => attempt(saveSurface(segmentation))}>Save STL</button>}
      </div>
      {problem && (
        <p role="alert" className="problem">
          {problem}
        </p>
      )}
    </>
  );
}
