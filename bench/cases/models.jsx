import { GpuProvider } from 'gpu-views';
import { createSphere, createTorusKnot, MeshView } from 'gpu-views/mesh';
import { createRef } from 'react';
import * as three from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { GlbWriter } from '../../demo/glb';
import { timeFrames } from '../frames.js';
import { eachOf, millisecondsOf, speedUp, takeTurns } from '../measure.js';
import { createStage, ownDevice } from '../mount.js';
import { HAS_WEBGL } from '../volumes/scenes.js';

const SIDE = 512;
const FIELD_OF_VIEW = 30;
const style = { position: 'fixed', left: 0, top: 0, width: SIDE, height: SIDE };

/** Parts that share nothing: each has its own vertices, and one of a hundred materials. */
export function modelOf(shape, count) {
  const glb = new GlbWriter();
  const parts = Array.from({ length: count }, (_, index) => index);
  const side = Math.ceil(Math.cbrt(count));
  const materialOf = (index) => ({
    pbrMetallicRoughness: {
      baseColorFactor: [index / 100, 0.4, 1 - index / 100, 1],
      metallicFactor: index % 2,
      roughnessFactor: 0.4,
    },
  });
  return glb.finish({
    scenes: [{ nodes: parts }],
    nodes: parts.map((mesh) => ({
      mesh,
      translation: [1, side, side * side].map((step) => 3 * (Math.floor(mesh / step) % side)),
    })),
    meshes: parts.map((index) => ({ primitives: [{ ...glb.addShape(shape), material: index % 100 }] })),
    materials: parts.slice(0, 100).map(materialOf),
  });
}

/** Each resolves once its first picture has been read back, from a device or a context that has compiled nothing. */
async function openOurs(file) {
  const [show, ref, device] = [createStage(), createRef(), await ownDevice()];
  const draw = (props) =>
    show(
      <GpuProvider device={device}>
        <MeshView ref={ref} mesh={file} camera={{}} pixelRatio={1} style={style} {...props} />
      </GpuProvider>,
    );
  // Off the screen, the view draws only for readPixels.
  draw({ style: { ...style, left: -2 * SIDE } });
  await ref.current.readPixels();
  return {
    turn: () => draw({ autoRotate: true }),
    stop: () => draw(),
    drawFrom(azimuth) {
      draw({ camera: { azimuth }, style: { ...style, left: -2 * SIDE } });
      return ref.current.readPixels();
    },
    close() {
      show(null);
      device.destroy();
    },
  };
}

async function openThree(file) {
  const renderer = new three.WebGLRenderer({ antialias: true, alpha: true });
  renderer.setSize(SIDE, SIDE);
  renderer.toneMapping = three.NeutralToneMapping;
  Object.assign(document.body.appendChild(renderer.domElement).style, { position: 'fixed', left: 0, top: 0 });
  const scene = new three.Scene();
  scene.add((await new GLTFLoader().parseAsync(await file.arrayBuffer(), '')).scene);
  scene.environment = new three.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0, 0.1, 100, {
    size: 64,
  }).texture;

  const { center, radius } = new three.Box3().setFromObject(scene).getBoundingSphere(new three.Sphere());
  const distance = (1.04 * radius) / Math.sin((FIELD_OF_VIEW * Math.PI) / 360);
  const camera = new three.PerspectiveCamera(FIELD_OF_VIEW, 1, distance / 2, distance * 2);
  function draw(milliseconds) {
    camera.position.setFromSphericalCoords(distance, Math.PI / 2, milliseconds / 3000).add(center);
    camera.lookAt(center);
    renderer.render(scene, camera);
  }
  const gl = renderer.getContext();
  function drawFrom(azimuth) {
    draw((3000 * azimuth * Math.PI) / 180);
    gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(SIDE * SIDE * 4));
  }
  drawFrom(0);
  return {
    drawFrom,
    turn: () => renderer.setAnimationLoop(draw),
    stop: () => renderer.setAnimationLoop(null),
    close() {
      renderer.domElement.remove();
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}

const OPENERS = { 'gpu-views': openOurs, ...(HAS_WEBGL && { 'three.js': openThree }) };

/** A frame from a new angle, until it has been read back. */
export async function framesOf(title, file, bounds) {
  const views = await eachOf(OPENERS, (open) => open(file));
  const readings = await takeTurns(
    await eachOf(
      views,
      ({ drawFrom }) =>
        (round) =>
          millisecondsOf(() => drawFrom(10 + 23 * round)),
    ),
    15,
  );
  for (const { close } of Object.values(views)) close();
  return speedUp(`${title}, a frame`, readings, bounds);
}

export async function firstPicturesOf(title, file, bounds = { atLeast: 2 }) {
  const contenders = await eachOf(OPENERS, (open) => async () => {
    let view;
    const time = await millisecondsOf(async () => (view = await open(file)));
    view.close();
    return time;
  });
  return speedUp(`${title}, bytes to first picture`, await takeTurns(contenders, 5), bounds);
}

export default async function () {
  const manyParts = modelOf(createSphere({ segments: 8 }), 1000);
  const results = [
    await firstPicturesOf('One part', modelOf(createTorusKnot(), 1)),
    await firstPicturesOf('1,000 parts', manyParts),
  ];

  const views = await eachOf(OPENERS, (open) => open(manyParts));
  const contenders = await eachOf(views, ({ turn, stop }) => async () => {
    turn();
    const time = await timeFrames(8);
    stop();
    return time;
  });
  results.push(speedUp('1,000 parts, JavaScript a frame', await takeTurns(contenders, 3), { atLeast: 3 }));
  for (const { close } of Object.values(views)) close();
  return results;
}
