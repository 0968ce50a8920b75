import { HistogramView, ImageView, ShaderView } from 'gpu-views';
import { Picture } from 'gpu-views/effects';
import { setLogLevel } from 'gpu-views/gpu';
import { MeshView } from 'gpu-views/mesh';
import { convertShadertoy, ShadertoyView } from 'gpu-views/shadertoy';
import { MprGrid, VolumeViewport } from 'gpu-views/volume';
import { StrictMode } from 'react';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addQuad, modelOf, unlit } from '../support/models.js';
import { bufferTab, fromPass, imageTab, shaderOfTabs } from '../support/shadertoy.js';
import { expectNear, frames, mount } from '../support/views.jsx';
import { volumeOf } from '../support/volumes.js';

function watchConsole() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const level = setLogLevel('error');
  onTestFinished(() => {
    setLogLevel(level);
    warn.mockRestore();
  });
  return () => warn.mock.calls.map(([message]) => message.replace('gpu-views: ', ''));
}

function volumeWith(...warnings) {
  const volume = volumeOf(() => 1);
  volume.warnings.push(...warnings);
  return volume;
}
const LEFT_OUT = { code: 'images-left-out', message: '3 images were left out.' };
const UNEVEN = { code: 'uneven-spacing', message: 'The slices have uneven gaps.' };
const OTHER_SERIES = { code: 'series-left-out', message: 'There is another series.' };

describe.each([
  ['VolumeViewport', VolumeViewport],
  ['MprGrid', MprGrid],
])('%s', (_, View) => {
  const size = { width: 300, height: 300, wrapper: StrictMode };

  test('logs each warning once, and shows once each that bears on the picture', async () => {
    const logged = watchConsole();
    const fusion = { volume: volumeWith(UNEVEN) };
    const view = await mount(
      <View volume={volumeWith(LEFT_OUT, OTHER_SERIES)} fusion={fusion} />,
      size,
    ).ready();
    await view.set({ style: { width: 320, height: 300 } }).read();
    expect(logged()).toEqual([LEFT_OUT, OTHER_SERIES, UNEVEN].map(({ message }) => message));
    const countOf = ({ message }) => view.root.textContent.split(message).length - 1;
    await expect.poll(() => [LEFT_OUT, UNEVEN, OTHER_SERIES].map(countOf)).toEqual([1, 1, 0]);
  });

  test('gives them to onWarning instead, and again for another volume', async () => {
    const [logged, heard] = [watchConsole(), []];
    const view = await mount(
      <View volume={volumeWith(LEFT_OUT)} onWarning={(one) => heard.push(one)} />,
      size,
    ).ready();
    await view.set({ volume: volumeWith(LEFT_OUT) }).read();
    expect([heard, logged()]).toEqual([[LEFT_OUT, LEFT_OUT], []]);
    await view.set({ volume: volumeWith() }).read();
    await expect.poll(() => view.root.textContent).not.toContain(LEFT_OUT.message);
  });
});

test('a model with a stale variant shows in its usual material, and says so once', async () => {
  const logged = watchConsole();
  const mappings = [
    { material: 7, variants: [0] },
    { material: 0, variants: [5] },
  ];
  const mesh = modelOf((glb) => ({
    extensions: { KHR_materials_variants: { variants: [{ name: 'Gold' }] } },
    meshes: [
      {
        primitives: [{ ...addQuad(glb), material: 0, extensions: { KHR_materials_variants: { mappings } } }],
      },
    ],
    materials: [unlit([0, 1, 0, 1])],
  }));
  const view = await mount(<MeshView mesh={mesh} variant="Gold" />).ready();
  expectNear(await view.set({ camera: { zoom: 2 } }).color(16, 8), [0, 255, 0, 255]);
  await frames(2);
  expect(logged()).toEqual([expect.stringContaining('"Gold"'), expect.stringContaining('does not list')]);
});

describe('a mistake from habit gets its fix', () => {
  test.each([
    [<ImageView src="/a.png" />, 'Write source'],
    [<HistogramView src="/a.png" />, 'Write source'],
    [<Picture src="/a.png" />, 'Write source'],
    [<ShadertoyView src="/a.json" />, 'Write source'],
    [<MeshView src="/a.glb" />, 'Write mesh'],
    [<VolumeViewport src="/a.nii" />, 'Write volume'],
    [<MprGrid src="/a.nii" />, 'Write volume'],
    [<ShaderView src="/a.wgsl" />, 'WGSL text as shader'],
    [<ShaderView shader="/shaders/a.wgsl" />, '?raw'],
    [<ShaderView shader="a.wgsl?v=1" />, '?raw'],
    [<ShaderView shader={new URL('https://example.com/a')} />, '?raw'],
    [
      <ShaderView shader={'// #include in a comment\n#include "noise.wgsl"'} />,
      'Line 2, column 1: WGSL has no #include',
    ],
    [<ShadertoyView source={'#include "a.glsl"'} />, 'Common tab'],
  ])('%#', async (element, words) => {
    expect((await mount(element).failure()).message).toContain(words);
  });

  const input = { ...fromPass('A'), channel: 0 };
  test.each([
    [{ input: [input] }, 'Write "inputs"'],
    [{ inputs: input }, 'not a list'],
    [{ inputs: [{ ...input, channel: undefined, chanel: 0 }] }, 'its "channel" is undefined'],
    [{ inputs: [{ ...input, type: 'bufer' }] }, 'The types are buffer'],
    [{ inputs: [{ type: 'buffer', id: 'A', channel: 0 }] }, "no buffer's"],
    [{ inputs: [{ ...fromPass('B'), channel: 0 }] }, 'Buffer B, which the shader does not have'],
  ])('in the inputs of Shadertoy JSON: %j', async (inputs, words) => {
    const logged = watchConsole();
    const image = { ...imageTab('o = texture(iChannel0, p);'), inputs: undefined, ...inputs };
    await convertShadertoy(shaderOfTabs(image, bufferTab('A', 'o = vec4(1);')));
    expect(logged().join()).toContain(words);
  });
});
