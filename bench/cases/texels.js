// What the format of the voxels costs. The same plain march reads 16-bit floats, and 32-bit ones.
import { createVolume } from 'gpu-views/volume';
import { compare, eachOf, millisecondsOf, takeTurns } from '../measure.js';
import { openOurs } from '../volumes/ours.jsx';
import { azimuthOf, subjectOf } from '../volumes/scenes.js';

const SCENE = { mode: 'mip', window: { width: 2000, level: 0 }, debug: { plainMarch: true } };

export default async function ({ corpus }) {
  const adapter = await navigator.gpu.requestAdapter();
  if (!adapter.features.has('float32-filterable')) return [];
  const { volume } = await subjectOf(corpus, 'nifti-ct-256/ct-256.nii.gz');
  // SwiftShader gets the wider format only if it can filter it. Elsewhere, fractions force it.
  const data = Float32Array.from(volume.data, (value) => value + 0.25);
  const { dimensions, spacing, direction } = volume;
  const formats = {
    r16float: { volume, features: [] },
    r32float: { volume: createVolume({ data, dimensions, spacing, direction }) },
  };
  const contenders = await eachOf(formats, async (subject) => {
    const { draw } = await openOurs(subject);
    return (round) => millisecondsOf(() => draw(SCENE, azimuthOf(round)));
  });
  return [compare('A plain march over 16-bit floats, against 32-bit ones', await takeTurns(contenders))];
}
