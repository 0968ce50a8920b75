import * as mesh from 'gpu-views/mesh';
import * as volume from 'gpu-views/volume';
import type { Cases } from '../cases.js';

export const fileCases: Cases = {
  'meshes are read and made': [
    [1, 1, 2, 12, true],
    async () => {
      const read = await mesh.loadMesh(new File(['v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'], 'one.obj'));
      const made = mesh.createMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
      const flat = [read, made, mesh.createPlane(), mesh.createCube()];
      const round = [mesh.createSphere(), mesh.createTeapot(), mesh.createTorusKnot()];
      return [...flat.map((one) => one.triangleCount), round.every((one) => one.triangleCount > 100)];
    },
  ],
  'volumes are read and made': [
    [51, 16],
    async () => {
      const [series] = await volume.listSeries('slice.dcm');
      const { mean } = await volume.volumeStatistics(await volume.loadVolume(series));
      return [mean, Math.max(...volume.createHeadPhantom({ size: 16 }).dimensions)];
    },
  ],
  'a DICOMweb server is asked with its headers': [
    true,
    async () => {
      let wasAsked = false;
      function headers(): HeadersInit {
        wasAsked = true;
        throw new Error('There is no server here.');
      }
      const source = volume.dicomWeb({ url: location.href, study: '1.2.3', headers });
      await volume.listSeries(source).catch(() => undefined);
      return wasAsked;
    },
  ],
  'a viewer is saved and loaded': [
    [true, true],
    async () => {
      const preset = volume.PRESET_NAMES[1];
      const viewer = volume.createVolumeViewer();
      viewer.load(volume.createVolumeViewer({ preset, window: volume.WINDOWS.lung }).save());
      const state = viewer.getState();
      return [state.preset === preset, state.window?.level === volume.WINDOWS.lung.level];
    },
  ],
};
