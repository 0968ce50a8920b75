import { getDevice } from 'gpu-views/gpu';
import { createSegmentation } from 'gpu-views/segmentation';
import { createVolume, VolumeViewport } from 'gpu-views/volume';
import { createRef } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { compare, eachOf, millisecondsOf, takeTurns } from '../measure.js';

const PANES = ['axial', 'coronal', 'sagittal'];

/** Three slices of an empty volume. Returns what paints a ball of 10 mm, until all three have shown it. */
async function open(dimensions) {
  const volume = createVolume({ data: new Uint8Array(dimensions.reduce((a, b) => a * b)), dimensions });
  const segmentation = createSegmentation(volume);
  const segment = segmentation.addSegment({ label: 'Ball' });
  const handles = PANES.map(() => createRef());
  const panes = PANES.map((plane, index) => (
    <VolumeViewport
      key={plane}
      ref={handles[index]}
      mode="slice"
      plane={plane}
      volume={volume}
      segmentation={segmentation}
      position={[32, 32, 32]}
      style={{ width: 256, height: 256 }}
    />
  ));
  flushSync(() => createRoot(document.body.appendChild(document.createElement('div'))).render(panes));
  const readAll = () => Promise.all(handles.map(({ current }) => current.readPixels()));
  await readAll();
  return (round) =>
    millisecondsOf(() => {
      segmentation.paint({ segment, center: [32, 32, 32], radius: 10, erase: round % 2 === 1 });
      return readAll();
    });
}

export default async function () {
  await getDevice();
  const strokes = await eachOf({ '512 × 512 × 600': [512, 512, 600], '64³': [64, 64, 64] }, open);
  return [
    compare('A stroke until three slices show it, 600 times the voxels', await takeTurns(strokes, 21), {
      atMost: 1.5,
    }),
  ];
}
