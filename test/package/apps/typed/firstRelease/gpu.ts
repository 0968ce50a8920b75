import * as gpu from 'gpu-views/gpu';
import type { Cases } from '../cases.js';

const ORANGE = [255, 128, 0, 255];
const orange = new ImageData(new Uint8ClampedArray(ORANGE), 1);

const FILL = `
  @group(0) @binding(0) var<uniform> tint: vec4f;
  @vertex fn place(@location(0) corner: vec2f) -> @builtin(position) vec4f { return vec4f(corner, 0, 1); }
  @fragment fn paint() -> @location(0) vec4f { return tint; }`;
const DOUBLE = `
  @group(0) @binding(0) var<storage> given: array<f32>;
  @group(0) @binding(1) var<storage, read_write> doubled: array<f32>;
  @compute @workgroup_size(1) fn main() { doubled[0] = 2 * given[0]; }`;

export const gpuCases: Cases = {
  'copies carry a colour to the smallest mipmap': [
    ORANGE,
    async () => {
      const device = await gpu.getDevice();
      const [first, second] = [0, 1].map(() => gpu.createTexture(device, { width: 2, height: 2 }));
      const last = gpu.createTexture(device, { width: 2, height: 2, mipmaps: true });
      const buffer = gpu.createBuffer(device, { size: 16 });
      gpu.writeTexture(device, first, new Uint8Array([...ORANGE, ...ORANGE, ...ORANGE, ...ORANGE]));
      await gpu.submit(device, (encoder) => {
        gpu.copyTextureToBuffer(device, encoder, first, buffer);
        gpu.copyBufferToTexture(device, encoder, buffer, second);
        gpu.copyTextureToTexture(device, encoder, second, last);
        gpu.generateMipmaps(device, encoder, last);
      });
      return [...(await gpu.readTexture(device, { texture: last, mipLevel: 1 }, Uint8Array))];
    },
  ],
  'a pipeline draws a triangle': [
    [0, 255, 0, 255],
    async () => {
      const device = await gpu.getDevice();
      const color = gpu.createTexture(device, { width: 1, height: 1, use: 'render' });
      // prettier-ignore
      const geometry = gpu.createGeometry(device, { attributes: { corner: [[-1, -1], [3, -1], [-1, 3]] } });
      const pipeline = await gpu.createRenderPipeline(device, {
        shader: FILL,
        geometry,
        targets: [color.format],
      });
      await gpu.submit(device, (encoder) => {
        const pass = gpu.beginRenderPass(encoder, { color });
        pipeline.draw(pass, { input: { tint: [0, 1, 0, 1] } });
        pass.end();
      });
      return [...(await gpu.readTexture(device, color, Uint8Array))];
    },
  ],
  'a kernel reads inline data, and writes to a pooled buffer': [
    [42, 7],
    async () => {
      const device = await gpu.getDevice();
      const pool = new gpu.ResourcePool({ create: () => gpu.createBuffer(device, { size: 8 }) });
      const doubled = await pool.acquire();
      gpu.writeBuffer(device, doubled, new Float32Array([7]), 4);
      const kernel = await gpu.createComputeKernel(device, { shader: DOUBLE });
      await gpu.submit(device, (encoder) => {
        const given = gpu.inlineData(device, encoder, new Float32Array([21]));
        kernel.encode(encoder, { given, doubled }, 1);
      });
      return [...(await gpu.readBuffer(device, doubled, Float32Array))];
    },
  ],
  'an opened image is counted, and its histogram drawn': [
    [128, [0, 0, 255, 255]],
    async () => {
      const device = await gpu.getDevice();
      const image = await gpu.openImage(device, orange);
      const generator = await gpu.HistogramGenerator.create(device);
      const counts = await generator.generate(await gpu.submit(device, (encoder) => image.refresh(encoder)));
      const target = gpu.createTexture(device, { width: 1, height: 1, use: 'render' });
      const renderer = await gpu.HistogramRenderer.create(device, { format: target.format });
      const channels = { red: false, green: false, blue: false, luminance: false };
      const look: gpu.HistogramLook = { channels, background: 'blue', grid: false, clipping: false };
      await gpu.submit(device, (encoder) => renderer.encode(encoder, target, counts, look));
      return [
        (await counts.read()).green.indexOf(1),
        [...(await gpu.readTexture(device, target, Uint8Array))],
      ];
    },
  ],
  'diagnostics tell of a device of its own': [
    { available: true, isLogged: true, counted: 1, watched: 1, variables: ['given', 'doubled'] },
    async () => {
      let isLogged = false;
      gpu.setLogSink(() => (isLogged = true));
      const level = gpu.setLogLevel('debug');
      const device = await gpu.getDevice({ label: 'diagnostics' });
      gpu.setLogLevel(level);
      gpu.setLogSink();

      gpu.createBuffer(device, { size: 4 });
      const counted = gpu.countResources(device).buffers;
      const watched = await new Promise<number>((resolve) => {
        const stop = gpu.watchFrameStats(device, ({ buffers }) => {
          stop();
          resolve(buffers);
        });
      });
      const { available } = await gpu.getGpuStatus();
      const variables = (await gpu.reflectShader(DOUBLE)).map(({ name }) => name);
      return { available, isLogged, counted, watched, variables };
    },
  ],
  'a mistake has a code': [
    'invalid-argument',
    async () => {
      try {
        return gpu.createBuffer(await gpu.getDevice(), { size: -1 });
      } catch (thrown) {
        return thrown instanceof gpu.GpuViewError && thrown.code;
      }
    },
  ],
};
