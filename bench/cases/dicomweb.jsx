import { dicomWeb, loadVolume, VolumeViewport } from 'gpu-views/volume';
import { createRef } from 'react';
import { compare, millisecondsOf, takeTurns } from '../measure.js';
import { createStage } from '../mount.js';

const source = () => dicomWeb({ url: '/dicom-web', study: '1.2.3', series: '1.2.3.1' });

export default async function () {
  const show = createStage();

  async function untilFirstSlice() {
    const ref = createRef();
    const time = await millisecondsOf(async () => {
      show(<VolumeViewport ref={ref} volume={source()} mode="slice" style={{ width: 512, height: 512 }} />);
      const { data } = await ref.current.readPixels();
      if (data[0] < 100) throw new Error('The slice is not there.');
    });
    show(null);
    return time;
  }

  const readings = await takeTurns(
    { 'first slice': untilFirstSlice, 'whole load': () => millisecondsOf(() => loadVolume(source())) },
    3,
  );
  return [
    compare('The first of 600 DICOMweb slices over the whole load, at 50 ms a request', readings, {
      atMost: 0.1,
    }),
  ];
}
