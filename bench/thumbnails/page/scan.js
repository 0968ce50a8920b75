import { Niivue, SLICE_TYPE } from '@niivue/niivue';

let viewer;
let drawScene;

async function attach(side) {
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = `width: ${side}px; height: ${side}px`;
  viewer = new Niivue({
    backColor: [0, 0, 0, 1],
    show3Dcrosshair: false,
    isOrientCube: false,
    sliceType: SLICE_TYPE.RENDER,
    logLevel: 'error',
  });
  // Every setter draws. Only the last picture is wanted, so it is spared the others.
  drawScene = viewer.drawScene.bind(viewer);
  viewer.drawScene = () => undefined;
  await viewer.attachToCanvas(host.appendChild(document.createElement('canvas')), false);
  await viewer.setVolumeRenderIllumination(1);
  viewer.setRenderAzimuthElevation(180, 0);
}

/** Lit bone. One viewer serves every scan. */
export async function draw(bytes, side) {
  if (!viewer) await attach(side);
  await viewer.loadVolumes([
    { url: bytes, name: 'scan.nii.gz', colormap: 'ct_bones', cal_min: 200, cal_max: 1000 },
  ]);
  drawScene();
  return viewer.canvas;
}
