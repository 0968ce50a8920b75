import * as views from 'gpu-views';
import * as mesh from 'gpu-views/mesh';
import * as testing from 'gpu-views/testing';
import * as volume from 'gpu-views/volume';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Cases } from '../cases.js';

const style = { width: 64, height: 64 };
const photo = new ImageData(2, 2);
const cube = mesh.createCube();
const scan = volume.createVolume({ data: new Uint8Array(16).fill(9), dimensions: [2, 2, 2], timePoints: 2 });
const input = new views.ShaderInput({ tint: 'teal' });
const shader =
  '@group(0) @binding(0) var<uniform> tint: vec4f; @fragment fn main() -> @location(0) vec4f { return tint; }';
const makeClear: views.MakeCoordinator<undefined> = () => ({ draw: (frame) => frame.beginPass().end() });

function OwnCanvas(): ReactNode {
  const { canvasRef, status } = views.useCoordinator(makeClear, undefined);
  const { device } = views.useGpu();
  const { fps } = views.useFrameStats();
  return <canvas ref={canvasRef} style={style} title={`${status} ${Boolean(device)} ${typeof fps}`} />;
}

function Workstation(): ReactNode {
  const viewer = volume.useVolumeViewer();
  const { volume: loaded } = volume.useVolume(scan);
  return (
    <>
      <volume.VolumeViewport volume={loaded} viewer={viewer} mode="slice" style={style}>
        <volume.Crosshair />
        <volume.Measurements />
        <volume.OrientationLabels />
        <volume.Readout />
        <volume.ScaleBar />
      </volume.VolumeViewport>
      <volume.WindowLevelControl volume={loaded} viewer={viewer} />
      <volume.TransferFunctionEditor volume={loaded} viewer={viewer} />
      <volume.TimeControl volume={loaded} viewer={viewer} />
    </>
  );
}

export const viewCases: Cases = {
  'every view draws': [
    { views: 9, ownCanvas: 'ready true number', readout: '9' },
    async () => {
      const root = document.body.appendChild(document.createElement('div'));
      flushSync(() =>
        createRoot(root).render(
          <views.GpuProvider>
            <OwnCanvas />
            <views.GpuView make={makeClear} style={style}>
              <views.FrameStats />
            </views.GpuView>
            <views.ShaderView shader={shader} input={input} style={style} />
            <views.ImageView source={photo} style={style} />
            <views.HistogramView source={photo} style={style} />
            <mesh.MeshView mesh={cube} style={style} />
            <Workstation />
            <volume.MprGrid volume={scan} show3d={false} style={{ width: 400 }} />
          </views.GpuProvider>,
        ),
      );
      await testing.waitUntilReady(root, { timeout: 100_000 });
      return {
        views: root.querySelectorAll('[data-status=ready] > canvas').length,
        ownCanvas: root.querySelector('canvas')?.title,
        readout: root.querySelector('output')?.textContent?.split('\n')[1],
      };
    },
  ],
};
