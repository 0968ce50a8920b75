'use client';
import { applyLut, loadLut, readImage } from 'gpu-views/kernels';
import { createSegmentation, loadSegmentation, saveSegmentation } from 'gpu-views/segmentation';
import { createVolume, VolumeViewport } from 'gpu-views/volume';
import { useEffect, useState } from 'react';

const volume = createVolume({ data: new Uint8Array(27), dimensions: [3, 3, 3] });

/** Its colour has been through a LUT, and the whole through a file. */
async function draw() {
  const lut = await loadLut(new Blob(['LUT_1D_SIZE 2\n0 1 0\n1 1 1']));
  const { data } = await readImage(applyLut(new ImageData(1, 1), { lut }));
  const drawn = createSegmentation(volume);
  const segment = drawn.addSegment({ label: 'All', color: [...data.subarray(0, 3)] });
  drawn.paint({ segment, center: [1, 1, 1], radius: 3 });
  return loadSegmentation(await saveSegmentation(drawn, { format: 'nrrd' }));
}

export function Segmented({ style }) {
  const [segmentation, setSegmentation] = useState();
  useEffect(() => {
    draw().then(setSegmentation);
  }, []);
  const window = { width: 2, level: 1 };
  return (
    <VolumeViewport
      id="segmented"
      style={style}
      volume={segmentation && volume}
      segmentation={segmentation}
      mode="slice"
      window={window}
    />
  );
}
