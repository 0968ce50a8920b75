import * as three from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

const FIELD_OF_VIEW = 30;
// One renderer and one environment serve every model, so nothing is compiled twice.
const renderer = new three.WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
renderer.toneMapping = three.NeutralToneMapping;
const environment = new three.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0, 0.1, 100, {
  size: 64,
}).texture;

export async function draw(bytes, side) {
  const scene = Object.assign(new three.Scene(), { environment });
  scene.add((await new GLTFLoader().parseAsync(bytes, '')).scene);
  // As close as gpu-views frames it, so that both shade as many pixels.
  const { geometry } = scene.getObjectByProperty('isMesh', true);
  geometry.computeBoundingSphere();
  const { center, radius } = geometry.boundingSphere;
  const distance = (1.04 * radius) / Math.sin((FIELD_OF_VIEW * Math.PI) / 360);
  const camera = new three.PerspectiveCamera(FIELD_OF_VIEW, 1, distance / 2, distance * 2);
  camera.position.setFromSphericalCoords(distance, (72 * Math.PI) / 180, Math.PI / 6).add(center);
  camera.lookAt(center);
  if (renderer.domElement.width !== side) renderer.setSize(side, side);
  renderer.render(scene, camera);
  geometry.dispose();
  return renderer.domElement;
}
