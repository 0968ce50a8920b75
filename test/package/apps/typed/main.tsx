import { HistogramView, ShaderView, type Histogram, type ViewHandle } from 'gpu-views';
import { createBuffer, createComputeKernel, getDevice, readBuffer } from 'gpu-views/gpu';
import { readImage, subtract } from 'gpu-views/kernels';
import { createMesh, MeshView } from 'gpu-views/mesh';
import { waitUntilReady } from 'gpu-views/testing';
import { MprGrid, VolumeViewport } from 'gpu-views/volume';
import { createRef, type ReactNode, type Ref } from 'react';
import { createRoot } from 'react-dom/client';

const style = { width: 32, height: 32 };
const orange = new ImageData(new Uint8ClampedArray([255, 128, 0, 255]), 1);

function show(element: ReactNode): HTMLElement {
  const root = document.body.appendChild(document.createElement('div'));
  createRoot(root).render(element);
  return root;
}

type Shared = { ref: Ref<ViewHandle>; style: object; onReady(): void; onError(error: Error): void };

async function middlePixel(view: (props: Shared) => ReactNode): Promise<number[]> {
  const ref = createRef<ViewHandle>();
  await new Promise<void>((onReady, onError) => show(view({ ref, style, onReady, onError })));
  const at = (16 * 32 + 16) * 4;
  return [...(await ref.current!.readPixels()).data.slice(at, at + 4)];
}

/** By title: the right answer, and how the app finds its own. */
const cases: Record<string, [expected: unknown, find: () => Promise<unknown>]> = {
  shader: [
    [255, 136, 0, 255],
    () =>
      middlePixel((props) => (
        <ShaderView
          {...props}
          input={{ tint: '#ff8800' }}
          shader="@group(0) @binding(0) var<uniform> tint: vec4f; @fragment fn main() -> @location(0) vec4f { return tint; }"
        />
      )),
  ],
  histogram: [
    128,
    async () =>
      (
        await new Promise<Histogram>((found) => show(<HistogramView source={orange} onHistogram={found} />))
      ).green.indexOf(1),
  ],
  volume: [
    [51, 51, 51, 255],
    () =>
      middlePixel((props) => (
        <VolumeViewport {...props} mode="slice" window={{ width: 256, level: 128 }} volume="slice.dcm" />
      )),
  ],
  viewer: [
    4,
    async () => {
      const root = show(<MprGrid volume="slice.dcm" style={{ width: 400 }} />);
      await waitUntilReady(root);
      return root.querySelectorAll('[data-status=ready] > canvas').length;
    },
  ],
  kernels: [-1, async () => (await readImage(subtract(orange, orange, { b: { scale: 2 } }))).data[0]],
  mesh: [
    [0, 255, 0, 255],
    () =>
      middlePixel((props) => (
        <MeshView
          {...props}
          color="lime"
          mesh={createMesh({ positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0], material: { unlit: true } })}
        />
      )),
  ],
  compute: [
    [2, 4, 6],
    async () => {
      const device: GPUDevice = await getDevice();
      const shader = `@group(0) @binding(0) var<storage, read_write> values: array<f32>;
        @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { values[id.x] *= 2; }`;
      const values = createBuffer(device, { data: new Float32Array([1, 2, 3]) });
      await (await createComputeKernel(device, { shader })).run({ values }, 3);
      return [...(await readBuffer(device, values, Float32Array))];
    },
  ],
};

const results = Object.entries(cases).map(async ([title, [expected, find]]) => ({
  title,
  expected,
  found: await find().catch(String),
}));
Object.assign(window, { results: await Promise.all(results) });
