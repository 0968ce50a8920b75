import { offscreen, ShaderView } from 'gpu-views';
import { Effects, Filter, Solid } from 'gpu-views/effects';
import { exposure, readImage } from 'gpu-views/kernels';
import { createSphere, MeshView } from 'gpu-views/mesh';
import { createVolume, VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { create, globals } from 'webgpu';

Object.assign(globalThis, globals);
// Dawn crashes if this is collected.
globalThis.dawn = create([]);
const device = await (await globalThis.dawn.requestAdapter()).requestDevice();

async function middleOf(element) {
  const region = { x: 8, y: 8, width: 1, height: 1 };
  const { data } = await readImage(offscreen(element, { width: 16, height: 16 }), { device, region });
  return Array.from(data, (value) => Math.round(value * 255));
}

test('views draw with no document, window or animation frame', async () => {
  expect([globalThis.document, globalThis.window, globalThis.requestAnimationFrame]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  const shader = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, view.time / 10, 0, 1); }';
  const stack = (
    <Effects time={2}>
      <Solid color="#300" />
      <ShaderView shader={shader} blend="plus-lighter" />
      <Filter kernel={(image) => exposure(image, { stops: 1, linear: true })} />
    </Effects>
  );
  expect(await middleOf(stack)).toEqual([102, 102, 0, 255]);

  const blue = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, 0, 1, 1); }';
  expect(await middleOf(<MeshView mesh={createSphere()} shader={blue} />)).toEqual([0, 0, 255, 255]);

  const volume = createVolume({ data: new Uint8Array(27).fill(51), dimensions: [3, 3, 3] });
  const slice = <VolumeViewport volume={volume} mode="slice" window={{ width: 255, level: 127.5 }} />;
  expect(await middleOf(slice)).toEqual([51, 51, 51, 255]);
});
