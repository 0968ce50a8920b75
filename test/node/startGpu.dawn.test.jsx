import { offscreen, ShaderView } from 'gpu-views';
import { Effects, Filter, Solid, Text } from 'gpu-views/effects';
import { createBuffer, createComputeKernel, getDevice, getGpuStatus, readBuffer } from 'gpu-views/gpu';
import { encodeImageFile, exposure, readImage } from 'gpu-views/kernels';
import { createSphere, loadMesh, MeshView } from 'gpu-views/mesh';
import { startGpu } from 'gpu-views/node';
import { createVolume, loadVolume, openVolume, VolumeViewport } from 'gpu-views/volume';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { renderToString } from 'react-dom/server';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { giantStore } from '../../demo/giant.ts';
import { scanWith } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { exifWith, profileChunks, writePng } from '../support/imageFiles.js';
import { SQUARE_OBJ } from '../support/meshes.js';
import { nrrdParts } from '../support/nrrd.js';
import { writeZarr } from '../support/zarr.js';

const folder = mkdtempSync(join(tmpdir(), 'gpu-views-node-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function save(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content);
  return path;
}

const bytesOf = async (source, options) =>
  Array.from((await readImage(source, options)).data, (value) => Math.round(value * 255) + 0);
const middleOf = (element, time) =>
  bytesOf(offscreen(element, { width: 16, height: 16 }), {
    time,
    region: { x: 8, y: 8, width: 1, height: 1 },
  });
const PIXELS = [200, 100, 33, 7, 255, 40, 0, 255];
const png = (options) => writePng({ data: PIXELS, width: 2, height: 1 }, options);

test('the GPU is there from the first start to the last stop, and again after that', async () => {
  const markup = renderToString(<ShaderView />);
  for (let round = 0; round < 2; round++) {
    expect((await getGpuStatus()).error.code).toBe('no-browser');
    const [first, second] = await Promise.all([startGpu(), startGpu()]);
    const device = await getDevice();
    await Promise.all([first.stop(), first.stop()]);
    expect(await middleOf(<Solid color="red" />)).toEqual([255, 0, 0, 255]);
    expect([renderToString(<ShaderView />), globalThis.window, globalThis.document]).toEqual([
      markup,
      undefined,
      undefined,
    ]);
    await second.stop();
    expect([(await device.lost).reason, second.name.length > 0]).toEqual(['destroyed', true]);
  }
});

describe('after startGpu', () => {
  beforeAll(async () => (await startGpu()).stop);

  test('views of every kind draw, at the time that is asked for', async () => {
    const shader = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, view.time / 10, 0, 1); }';
    const stack = (
      <Effects>
        <Solid color="#300" />
        <ShaderView shader={shader} blend="plus-lighter" />
        <Filter kernel={(image) => exposure(image, { stops: 1, linear: true })} />
      </Effects>
    );
    expect(await middleOf(stack, 2)).toEqual([102, 102, 0, 255]);

    const blue = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, 0, 1, 1); }';
    expect(await middleOf(<MeshView mesh={createSphere()} shader={blue} />)).toEqual([0, 0, 255, 255]);

    const volume = createVolume({ data: new Uint8Array(27).fill(51), dimensions: [3, 3, 3] });
    expect(
      await middleOf(<VolumeViewport volume={volume} mode="slice" window={{ width: 255, level: 127.5 }} />),
    ).toEqual([51, 51, 51, 255]);
  });

  test('a compute kernel runs', async () => {
    const device = await getDevice();
    const values = createBuffer(device, { data: Float32Array.of(1, 2, 3) });
    const shader = `var<storage, read_write> values: array<f32>;
      @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { values[id.x] *= 2; }`;
    await (await createComputeKernel(device, { shader })).run({ values }, 3);
    expect([...(await readBuffer(device, values, Float32Array))]).toEqual([2, 4, 6]);
  });

  test.each([
    ['tomato', [255, 99, 71]],
    ['hsl(120 100% 25%)', [0, 128, 0]],
    ['color-mix(in srgb, red 60%, blue)', [153, 0, 102]],
    ['oklab(0.62796 0.22486 0.12585)', [255, 0, 0]],
  ])('the colour %s is known', async (color, expected) => {
    const found = await middleOf(<Solid color={color} />);
    expected.forEach((value, channel) => expect(Math.abs(found[channel] - value)).toBeLessThanOrEqual(1));
  });

  test('a misspelt colour is refused', () =>
    expectRefusal(() => middleOf(<Solid color="tomatoe" />), 'input-shape', 'tomatoe'));

  test('text is drawn as text', async () => {
    const inkOf = async (text) =>
      (
        await bytesOf(offscreen(<Text text={text} font={'"A & B", sans-serif'} />, { width: 64, height: 32 }))
      ).filter((value, at) => at % 4 === 3 && value > 127).length;
    expect([await inkOf(' '), (await inkOf('</text><b>&')) > 20]).toEqual([0, true]);
  });

  test('a picture is the same from a path, bytes and every kind of URL', async () => {
    const path = await save('a #1 100%?.png', png());
    const bytes = Buffer.from(await png().arrayBuffer());
    const server = createServer((_, response) => response.end(bytes));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    const urls = [
      pathToFileURL(path),
      `http://127.0.0.1:${server.address().port}/`,
      `data:image/png;base64,${bytes.toString('base64')}`,
    ];
    for (const source of [path, relative('.', path), bytes, await png().arrayBuffer(), png(), ...urls])
      expect(await bytesOf(source)).toEqual(PIXELS);
  });

  test('a picture keeps its orientation, its 16 bits and its profile', async () => {
    expect(await readImage(png({ chunks: { eXIf: exifWith(6) } }))).toMatchObject({ width: 1, height: 2 });
    const deep = writePng({ data: [257 * 3 + 1], width: 1, height: 1 }, { depth: 16, channels: 1 });
    expect((await readImage(deep)).data[0] * 65_535).toBeCloseTo(772, 1);
    expect(await bytesOf(writePng({ data: [51], width: 1, height: 1 }, { channels: 1 }))).toEqual([
      51, 51, 51, 255,
    ]);

    const red = writePng({ data: [255, 0, 0, 255], width: 1, height: 1 }, { chunks: profileChunks('p3') });
    // Display P3's red, as CSS Color 4 gives it in sRGB.
    const { data } = await readImage(red);
    [1.093, -0.2267, -0.1501].forEach((value, channel) => expect(data[channel]).toBeCloseTo(value, 2));
    expect(await bytesOf(red, { colorProfile: 'ignore' })).toEqual([255, 0, 0, 255]);
  });

  test.each(['image/png', 'image/jpeg', 'image/webp'])('%s is written', async (type) => {
    const file = await encodeImageFile(offscreen(<Solid color="#c86420" />, { width: 20, height: 10 }), {
      type,
    });
    const image = sharp(await file.arrayBuffer());
    expect([file.type, await image.metadata()]).toMatchObject([
      type,
      { format: type.slice(6), width: 20, height: 10 },
    ]);
    const found = await image.raw().toBuffer();
    [200, 100, 32].forEach((value, channel) => expect(Math.abs(found[channel] - value)).toBeLessThan(4));
  });

  test('what cannot be read says why', async () => {
    const missing = join(folder, 'missing.png');
    for (const load of [readImage, loadMesh, loadVolume])
      await expectRefusal(() => load(missing), 'fetch-failed', 'missing.png does not exist');
    await expectRefusal(async () => readImage(await save('text.png', 'text')), 'image-decode', 'text.png');
    await expectRefusal(
      async () => readImage(await save('clip.mp4', 'video')),
      'video-failed',
      'clip.mp4',
      'Node',
    );
  });

  test('a folder of DICOM opens, with a link that leads back to it', async () => {
    for (const [index, file] of scanWith(
      (x, y, z) => z,
      [0, 1, 2].map((z) => [0, 0, z]),
    ).entries())
      await save(`study/inner/${index}`, file);
    symlinkSync(join(folder, 'study'), join(folder, 'study/again'));
    expect((await loadVolume(join(folder, 'study'))).dimensions).toEqual([4, 3, 3]);
  });

  test('a sharded Zarr streams from its folder, and many chunks give no warning', async () => {
    for (const [path, bytes] of await writeZarr(() => 77, { shard: { x: 2, y: 2, z: 2 } }))
      await save(`a cube.ome.zarr${path}`, bytes);
    const warnings = [];
    process.on('warning', (warning) => warnings.push(warning.message));
    const volume = await openVolume(join(folder, 'a cube.ome.zarr'));
    expect(
      await middleOf(
        <VolumeViewport
          volume={volume}
          mode="slice"
          window={{ width: 255, level: 127.5 }}
          onWarning={() => {}}
        />,
      ),
    ).toEqual([77, 77, 77, 255]);
    await readImage(
      offscreen(
        <VolumeViewport volume={await openVolume(giantStore())} mode="slice" onWarning={() => {}} />,
        { width: 160, height: 120 },
      ),
    );
    expect(warnings).toEqual([]);
  });

  test('a file brings in what lies in its folder, and nothing from outside it', async () => {
    await save('model/maps/red.png', png());
    await save('model/square.mtl', 'newmtl paint\nmap_Kd maps\\red.png');
    expect((await loadMesh(await save('model/square.obj', SQUARE_OBJ))).warnings).toEqual([]);

    const values = [1, 2, 3, 4, 5, 6, 7, 8];
    const outside = await save('private.raw', nrrdParts(values)[1]);
    const headerFor = (name) => save('scan/head.nhdr', nrrdParts(values, { 'data file': name })[0]);
    await save('scan/own.raw', nrrdParts(values)[1]);
    expect([...(await loadVolume(await headerFor('own.raw'))).data]).toEqual(values);
    symlinkSync(outside, join(folder, 'scan/link.raw'));
    for (const name of ['../private.raw', outside, pathToFileURL(outside), 'link.raw'])
      await expect(loadVolume(await headerFor(name))).rejects.toMatchObject({
        code: expect.stringMatching(/path-outside|file-missing/),
      });
  });
});
