// A skull in cinematic quality, beside vtk.js's scattering of the same data. The pictures are the result.
import { eachOf, millisecondsOf, summarize } from '../measure.js';
import { sideBySide } from '../pictures.js';
import { openOurs } from '../volumes/ours.jsx';
import { HAS_WEBGL, subjectOf } from '../volumes/scenes.js';
import { openVtk } from '../volumes/vtk.js';

const SKULL = [
  { value: 260, color: [0.71, 0.38, 0.24], opacity: 0 },
  { value: 340, color: [0.86, 0.68, 0.51], opacity: 0.3 },
  { value: 460, color: [0.93, 0.85, 0.72], opacity: 0.8 },
  { value: 1000, color: [0.96, 0.92, 0.84], opacity: 0.97 },
];
const SCENE = { points: SKULL, lit: true, step: 0.5, zoom: 1.9, quality: 'cinematic' };

export default async function ({ corpus }) {
  const { volume } = await subjectOf(corpus, 'nifti-ct-256/ct-256.nii.gz');
  const pictures = {};
  const readings = await eachOf(
    { 'gpu-views': openOurs, ...(HAS_WEBGL && { 'vtk.js': openVtk }) },
    async (open, name) => {
      const viewer = await open({ volume });
      const milliseconds = await millisecondsOf(async () => {
        pictures[name] = await viewer.draw(SCENE, 30);
      });
      viewer.close();
      return summarize([milliseconds]);
    },
  );
  return [
    {
      title: 'Cinematic, to the finished picture',
      readings,
      hasNoRatio: true,
      picture: sideBySide(pictures),
    },
  ];
}
