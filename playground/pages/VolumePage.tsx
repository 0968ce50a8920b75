import type { ViewHandle } from 'gpu-views';
import {
  listSeries,
  loadVolume,
  MprGrid,
  TransferFunctionEditor,
  useVolumeViewer,
  WindowLevelControl,
  type SeriesInfo,
  type Volume,
} from 'gpu-views/volume';
import { useRef, useState, type ReactNode } from 'react';
import { phantom } from '../../demo/volumes';
import { Choice, FileButton, Section, Slider } from '../parts/controls';
import { download } from '../parts/download';
import { DropArea } from '../parts/DropArea';
import { LoadStatus } from '../parts/LoadStatus';
import { useLoaded, type Files, type Watching } from '../parts/useLoaded';

/** A volume, and the others that its files hold. */
interface Study extends Pick<Volume, 'warnings'> {
  volume: Volume;
  series: SeriesInfo[];
  chosen?: SeriesInfo;
}

const LIGHTS = {
  plain: {},
  shadows: { shadows: true, ambientOcclusion: true },
  cinematic: { quality: 'cinematic' },
} as const;

const builtIn = (): Study => ({ volume: phantom(), warnings: [], series: [] });

async function openStudy(files: Files, watching: Watching): Promise<Study> {
  const series = (await listSeries(files, watching)).flatMap((one) => [one, ...(one.stacks?.slice(1) ?? [])]);
  return openSeries(series, series[0], watching);
}

async function openSeries(series: SeriesInfo[], chosen: SeriesInfo, watching: Watching): Promise<Study> {
  const volume = await loadVolume(chosen, watching);
  return { volume, warnings: volume.warnings, series, chosen };
}

export default function VolumePage(): ReactNode {
  const [loaded, open] = useLoaded(builtIn, openStudy);
  const {
    value: { volume, series, chosen },
    name = 'Built-in head phantom',
  } = loaded;
  const viewer = useVolumeViewer();
  const grid = useRef<ViewHandle>(null);
  const [slab, setSlab] = useState<{ thickness: number; mode: 'max' | 'min' | 'mean' }>({
    thickness: 0,
    mode: 'max',
  });
  const [light, setLight] = useState<keyof typeof LIGHTS>('plain');

  function load(files: Files, how = openStudy): void {
    open(files, async (...parameters) => {
      const study = await how(...parameters);
      // One scan's curve would mean nothing on another.
      viewer.setState({ preset: undefined, transferFunction: undefined, cameras: {} });
      return study;
    });
  }

  return (
    <DropArea
      className="with-sidebar"
      hint="Drop a folder, an archive, or DICOM, NIfTI, NRRD, TIFF and other files"
      busy={loaded.progress !== undefined}
      onFiles={(_, dropped) => load(dropped)}
    >
      <MprGrid
        ref={grid}
        className="stage"
        volume={volume}
        viewer={viewer}
        slab={slab.thickness > 0 ? slab : undefined}
        {...LIGHTS[light]}
      />
      <aside>
        <Section title="Volume">
          <div className="row">
            <FileButton multiple onFiles={load}>
              Open files…
            </FileButton>
            <FileButton folder onFiles={load}>
              Folder…
            </FileButton>
            <button onClick={() => void grid.current?.snapshot().then((png) => download(png, 'volume.png'))}>
              Save PNG
            </button>
          </div>
          {series.length > 1 && (
            <select
              aria-label="Series"
              value={series.indexOf(chosen as SeriesInfo)}
              onChange={({ target: { selectedIndex } }) =>
                load([], (_, watching) => openSeries(series, series[selectedIndex], watching))
              }
            >
              {series.map(({ modality, description, dimensions }, index) => (
                <option key={index} value={index}>
                  {`${modality ?? ''} ${description || 'Series'}, ${dimensions.join(' × ')}`.trim()}
                </option>
              ))}
            </select>
          )}
          <LoadStatus {...loaded} />
          <p className="note">
            <b>{chosen?.description || name}</b>
            <br />
            {volume.dimensions.join(' × ')} voxels
            <br />
            {volume.spacing.map((step) => Number(step.toFixed(2))).join(' × ')} mm
          </p>
        </Section>
        <Section title="Slices">
          <WindowLevelControl className="flush" volume={volume} viewer={viewer} />
          <Slider
            label="Slab, mm"
            value={slab.thickness}
            min={0}
            max={60}
            step={1}
            onChange={(thickness) => setSlab({ ...slab, thickness })}
          />
          {slab.thickness > 0 && (
            <Choice
              label="Slab mode"
              value={slab.mode}
              options={{ Maximum: 'max', Minimum: 'min', Mean: 'mean' } as const}
              onChange={(mode) => setSlab({ ...slab, mode })}
            />
          )}
        </Section>
        <Section title="3D">
          <Choice
            label="Light"
            value={light}
            options={{ Plain: 'plain', Shadows: 'shadows', Cinematic: 'cinematic' } as const}
            onChange={setLight}
          />
          <TransferFunctionEditor className="flush" volume={volume} viewer={viewer} />
        </Section>
        <p className="note footer">Files stay on this computer. Not a medical device.</p>
      </aside>
    </DropArea>
  );
}
