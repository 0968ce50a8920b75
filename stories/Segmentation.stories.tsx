import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  createSegmentation,
  DrawingLayer,
  DrawingToolbar,
  SegmentList,
  type Segmentation,
} from 'gpu-views/segmentation';
import { MprGrid, MprPane, useVolumeViewer, WINDOWS, type Vec3 } from 'gpu-views/volume';
import { useState, type ReactNode } from 'react';
import { LESION, smallPhantom } from '../demo/volumes';

export default {
  title: 'Segmentation',
  component: SegmentList,
  subcomponents: { DrawingToolbar, DrawingLayer },
  parameters: { width: 900 },
} satisfies Meta<typeof SegmentList>;
type Story = StoryObj<typeof SegmentList>;

function drawLesions(): Segmentation {
  const segmentation = createSegmentation(smallPhantom());
  const swelling = segmentation.addSegment({ label: 'Swelling', color: 'gold' });
  const core = segmentation.addSegment({ label: 'Core', color: 'tomato' });
  const vessel = segmentation.addSegment({ label: 'Vessel', color: 'deepskyblue' });
  segmentation.paint({ segment: swelling, center: LESION, from: [14, 34, 34], radius: 18 });
  segmentation.paint({ segment: core, center: [30, 10, 50], radius: 13 });
  segmentation.paint({ segment: vessel, center: [-35, -30, 50], from: [-20, 45, 34], radius: 6 });
  return segmentation;
}

function Editor(): ReactNode {
  const volume = smallPhantom();
  const [segmentation] = useState(drawLesions);
  const viewer = useVolumeViewer({
    position: LESION,
    window: WINDOWS.brain,
    preset: 'ctBone',
    drawing: { tool: 'brush' },
    cameras: { '3d': { azimuth: 40, elevation: 40, zoom: 1.5 } },
  });
  return (
    <div style={{ display: 'flex', flexWrap: 'wrap', gap: 8, alignItems: 'start' }}>
      <MprGrid
        volume={volume}
        viewer={viewer}
        segmentation={segmentation}
        shader={OPEN_SKULL}
        style={{ flex: '3 1 480px' }}
      />
      <SegmentList
        volume={volume}
        viewer={viewer}
        segmentation={segmentation}
        style={{ flex: '1 1 220px' }}
      />
    </div>
  );
}

const OPEN_SKULL = `fn classify(point: VolumePoint) -> vec4f {
  return vec4f(point.color.rgb, point.color.a * step(point.position.z, 30));
}`;

/** Drag in a slice to paint. Control and Z undoes. */
export const Editing: Story = { render: () => <Editor /> };

const AXIAL: [Vec3, Vec3] = [
  [1, 0, 0],
  [0, -1, 0],
];
const inSlice = (...places: [number, number][]): Vec3[] => places.map(([x, y]) => [x, y, LESION[2]]);

function Measuring(): ReactNode {
  const viewer = useVolumeViewer({
    position: LESION,
    window: WINDOWS.brain,
    annotations: [
      { kind: 'ellipse', points: inSlice([10, 10], [36, 30]), axes: AXIAL },
      { kind: 'diameters', points: inSlice([-30, -40], [-6, -22], [-24, -23], [-12, -39]), axes: AXIAL },
      { kind: 'note', points: inSlice([-30, 55]), axes: AXIAL, label: 'Compare with May' },
    ],
  });
  return (
    <div style={{ maxWidth: 560 }}>
      <DrawingToolbar viewer={viewer} />
      <MprPane name="axial" volume={smallPhantom()} viewer={viewer} style={{ aspectRatio: '1' }}>
        <DrawingLayer />
      </MprPane>
    </div>
  );
}

/** One pane and a toolbar, put together by hand. Each point has a handle. */
export const Annotations: Story = { render: () => <Measuring /> };
