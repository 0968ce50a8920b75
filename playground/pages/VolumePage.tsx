import type { ViewHandle } from 'gpu-views';
import {
  ChannelControl,
  MprGrid,
  TransferFunctionEditor,
  useVolumeViewer,
  WindowLevelControl,
  type SeriesInfo,
} from 'gpu-views/volume';
import { useRef, useState, type ReactNode } from 'react';
import { createStore } from 'zustand';
import { Choice, FileButton, Section, Slider } from '../parts/controls';
import { download } from '../parts/download';
import { DropArea } from '../parts/DropArea';
import { LoadStatus } from '../parts/LoadStatus';
import { useLoaded, type Files } from '../parts/useLoaded';
import { AddressForm } from '../volume/AddressForm';
import { StreamTable, type Statuses } from '../volume/StreamTable';
import { builtIn, openAddress, openFiles, openGiant, openSeries } from '../volume/study';

const LIGHTS = {
  plain: {},
  shadows: { shadows: true, ambientOcclusion: true },
  cinematic: { quality: 'cinematic' },
} as const;

export default function VolumePage(): ReactNode {
  const [loaded, open] = useLoaded(builtIn, openFiles);
  const {
    value: { volume, series, chosen, title },
    name,
  } = loaded;
  const viewer = useVolumeViewer();
  const grid = useRef<ViewHandle>(null);
  const [slab, setSlab] = useState<{ thickness: number; mode: 'max' | 'min' | 'mean' }>({
    thickness: 0,
    mode: 'max',
  });
  const [light, setLight] = useState<keyof typeof LIGHTS>('plain');
  const [statuses] = useState(() => createStore<Statuses>(() => ({})));
  const hasChannels = 'levels' in volume && volume.channels.length > 1;

  function load(files: Files, how = openFiles): void {
    open(files, async (...parameters) => {
      const study = await how(...parameters);
      // One scan's curve would mean nothing on another.
      viewer.setState({ preset: undefined, transferFunction: undefined, cameras: {} });
      if (study.volume !== volume) statuses.setState({}, true);
      return study;
    });
  }

  return (
    <DropArea
      className="with-sidebar"
      hint="Drop a folder, an archive, or DICOM, NIfTI, NRRD, OME-Zarr and other files"
      busy={loaded.progress !== undefined}
      onFiles={(_, dropped) => load(dropped)}
    >
      <MprGrid
        ref={grid}
        className="stage"
        volume={volume}
        viewer={viewer}
        slab={slab.thickness > 0 ? slab : undefined}
        onStream={(status, pane) => statuses.setState({ [pane]: status })}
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
          <AddressForm onOpen={(address) => load([], (_, watching) => openAddress(address, watching))} />
          <button onClick={() => load([], openGiant)}>Fly through a procedural giant</button>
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
            <b>{title ?? (chosen?.description || name)}</b>
            <br />
            {volume.dimensions.join(' × ')} voxels
            <br />
            {volume.spacing.map((step) => Number(step.toPrecision(3))).join(' × ')} mm
          </p>
          <StreamTable statuses={statuses} />
        </Section>
        {hasChannels && (
          <Section title="Channels">
            <ChannelControl className="flush" volume={volume} viewer={viewer} />
          </Section>
        )}
        <Section title="Slices">
          {!hasChannels && <WindowLevelControl className="flush" volume={volume} viewer={viewer} />}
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
          {!hasChannels && <TransferFunctionEditor className="flush" volume={volume} viewer={viewer} />}
        </Section>
        <p className="note footer">Files stay on this computer. Not a medical device.</p>
      </aside>
    </DropArea>
  );
}
