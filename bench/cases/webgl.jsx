// The WebGL 2 device, beside peers that are written for WebGL.
import { createSphere, createTorusKnot } from 'gpu-views/mesh';
import { speedUp } from '../measure.js';
import { drawOnWebGl } from '../mount.js';
import { psnrOf } from '../pictures.js';
import { openNiivue } from '../volumes/niivue.js';
import { openOurs } from '../volumes/ours.jsx';
import { drawReference } from '../volumes/reference.jsx';
import { azimuthOf, bone, HAS_WEBGL, subjectOf } from '../volumes/scenes.js';
import { besidePaper } from './effects.jsx';
import { firstPicturesOf, framesOf, modelOf } from './models.jsx';
import { timeFrames } from './volumes.js';

async function litCt(subject, scene, reference, atLeast) {
  const atDefaults = async () => {
    const viewer = await openOurs(subject);
    return { ...viewer, draw: (given, azimuth) => viewer.draw({ ...given, step: undefined }, azimuth) };
  };
  const openers = { 'gpu-views': openOurs, 'at the default step': atDefaults, 'NiiVue 0.69': openNiivue };
  const { readings, pictures } = await timeFrames({ openers, subject, sceneOf: () => scene });
  const psnr = { decibels: psnrOf(pictures['gpu-views'], reference), atLeast };
  return { ...speedUp('Lit bone', readings, { beside: 'NiiVue 0.69', atLeast: 1.5 }), psnr };
}

export default async function ({ corpus }) {
  if (!HAS_WEBGL) return [];
  const ct = await subjectOf(corpus, 'nifti-ct-256/ct-256.nii.gz');
  const scene = { points: bone(), lit: true };
  const reference = await drawReference(ct, scene, azimuthOf(0));
  const [onePart, manyParts] = [modelOf(createTorusKnot(), 1), modelOf(createSphere({ segments: 8 }), 1000)];
  drawOnWebGl();
  const results = [
    ...(await besidePaper({})),
    await framesOf('A GLB of one part', onePart, { atLeast: 1 }),
    await framesOf('A GLB of 1,000 parts', manyParts, { atLeast: 1 }),
    await firstPicturesOf('A GLB of one part', onePart, {}),
    // The bound on PSNR belongs to the corpus's file.
    await litCt(ct, scene, reference, corpus ? 35.4 : 0),
  ];
  return results.map((result) => ({ ...result, title: `On WebGL 2: ${result.title}` }));
}
