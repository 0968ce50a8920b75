import { GpuProvider, ShaderView } from 'gpu-views';
import { createTexture, writeTexture } from 'gpu-views/gpu';
import { createRef } from 'react';
import { createStage, ownDevice } from '../mount.js';
import shader from './reference.wgsl?raw';
import { radiusOf, SIDE, towardsCamera, ZOOM } from './scenes.js';

const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const normalize = (vector) => vector.map((part) => part / Math.hypot(...vector));

function cameraFor(volume, azimuth) {
  const back = towardsCamera(azimuth);
  const right = normalize(cross([0, 0, 1], back));
  return { back, right, up: cross(back, right), halfSide: radiusOf(volume) / ZOOM };
}

function rampFor({ points, window }) {
  if (window) return { low: window.level - window.width / 2, high: window.level + window.width / 2 };
  const [from, { value, opacity, color }] = points;
  return { low: from.value, high: value, opacity, color };
}

/** What a scene should look like: a plain march at a quarter of the step. */
export async function drawReference({ volume, side = SIDE }, scene, azimuth) {
  const device = await ownDevice(['float32-filterable']);
  const [width, height, depth] = volume.dimensions;
  const voxels = createTexture(device, { kind: '3d', width, height, depth, format: 'r32float' });
  writeTexture(device, voxels, Float32Array.from(volume.data));
  // The axes are at right angles, so the inverse is the transpose.
  const toVoxels = [0, 1, 2].map((world) =>
    volume.direction.map((axis, index) => axis[world] / volume.spacing[index]),
  );
  const input = {
    voxels,
    toVoxels,
    camera: cameraFor(volume, azimuth),
    ramp: rampFor(scene),
    isLit: scene.lit ?? false,
    isMip: scene.mode === 'mip',
  };
  const [show, ref] = [createStage(), createRef()];
  show(
    <GpuProvider device={device}>
      <ShaderView
        ref={ref}
        shader={shader}
        input={input}
        style={{ position: 'fixed', left: -2 * side, width: side, height: side }}
      />
    </GpuProvider>,
  );
  const picture = await ref.current.readPixels();
  show(null);
  device.destroy();
  return picture;
}
