import type { ViewHandle } from 'gpu-views';
import { createSegmentation } from 'gpu-views/segmentation';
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
import { SegmentPanel } from '../volume/SegmentPanel';
import { openSegmentation, withItsSegmentation } from '../volume/segments';
import { StreamTable, type Statuses } from '../volume/StreamTable';
import { builtIn, openAddress, openFiles, openGiant, openSeries } from '../volume/study';
import { useUnsavedWork } from '../volume/useUnsavedWork';

const LIGHTS = {
  plain: {},
  shadows: { shadows: true, ambientOcclusion: true },
  cinematic: { quality: 'cinematic' },
} as const;

const NO_SLAB: { thickness: number; mode: 'max' | 'min' | 'mean' } = { thickness: 0, mode: 'max' };

export default function VolumePage(): ReactNode {
  const [loaded, open] = useLoaded(builtIn, openFiles);
  const { value: study, name } = loaded;
  const { volume, series, chosen, title, segmentation } = study;
  const viewer = useVolumeViewer();
  useUnsavedWork(segmentation, viewer);
  const grid = useRef<ViewHandle>(null);
  const [slab, setSlab] = useState(NO_SLAB);
  const [light, setLight] = useState<keyof typeof LIGHTS>('plain');
  const [statuses] = useState(() => createStore<Statuses>(() => ({})));
  const isLoading = loaded.progress !== undefined;
  const unit = volume.lengthUnit === 'pixels' ? 'px' : 'mm';
  const hasChannels = 'levels' in volume && volume.channels.length > 1;

  function load(files: Files, how = openFiles): void {
    open(files, async (...parameters) => {
      const next = await how(...parameters, study);
      // Marks stay in the viewer, with their scan.
      const losesWork = segmentation?.hasUnsavedWork && next.segmentation !== segmentation;
      if (losesWork && !confirm('Your segments are not saved. Discard them?'))
        throw new Error('Nothing was opened, so your work is kept.');
      viewer.setState({ drawing: undefined });
      if (next.volume === volume) return next;
      // One scan's curve would mean nothing on another.
      viewer.setState({ preset: undefined, transferFunction: undefined, cameras: {} });
      setSlab(NO_SLAB);
      setLight('plain');
      statuses.setState({}, true);
      return next;
    });
  }

  function startDrawing(): void {
    open([], async () => ({ ...study, segmentation: createSegmentation(volume) }));
    viewer.setState({ drawing: { tool: 'brush' } });
  }

  return (
    <DropArea
      className="with-sidebar"
      hint="Drop a folder, an archive, or DICOM, NIfTI, NRRD, OME-Zarr and other files"
      busy={isLoading}
      onFiles={(_, dropped) => load(dropped)}
    >
      <MprGrid
        ref={grid}
        className="stage"
        volume={volume}
        viewer={viewer}
        segmentation={segmentation}
        annotate
        inert={isLoading}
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
            <button onClick={() => grid.current?.snapshot().then((png) => download(png, 'volume.png'))}>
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
                load([], async (_, watching) =>
                  withItsSegmentation(
                    await openSeries(series, series[selectedIndex], watching),
                    series.length,
                    watching,
                  ),
                )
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
            {volume.spacing.map((step) => Number(step.toPrecision(3))).join(' × ')} {unit}
          </p>
          <StreamTable statuses={statuses} />
        </Section>
        <Section title="Segments">
          <SegmentPanel
            study={study}
            isLoading={isLoading}
            viewer={viewer}
            onCreate={startDrawing}
            onOpen={(files) => load(files, (_, watching) => openSegmentation(study, files, watching))}
          />
        </Section>
        {hasChannels && (
          <Section title="Channels">
            <ChannelControl className="flush" volume={volume} viewer={viewer} />
          </Section>
        )}
        <Section title="Slices">
          {!hasChannels && <WindowLevelControl className="flush" volume={volume} viewer={viewer} />}
          <Slider
            label={`Slab, ${unit}`}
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
