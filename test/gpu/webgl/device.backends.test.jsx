import { render } from '@testing-library/react';
import { GpuProvider, GpuView, ShaderView } from 'gpu-views';
import { defineEffect, Effects, Solid } from 'gpu-views/effects';
import {
  createBuffer,
  createComputeKernel,
  createTexture,
  getDevice,
  getGpuStatus,
  readTexture,
  submit,
  writeTexture,
} from 'gpu-views/gpu';
import { add, readTensor } from 'gpu-views/kernels';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectSameOnBoth, onWebGl } from '../../support/backends.jsx';
import { expectRefusal } from '../../support/errors.js';
import { counting } from '../../support/gpu.js';
import {
  BLUE,
  colorOnScreen,
  expectNear,
  GREEN,
  mount,
  onScreen,
  pixel,
  RED,
  shaderOf,
  until,
} from '../../support/views.jsx';

const device = await getDevice({ backend: 'webgl2' });

/** The WebGL 2 contexts that are made until the test ends. */
function watchContexts() {
  const spy = vi.spyOn(OffscreenCanvas.prototype, 'getContext');
  onTestFinished(() => spy.mockRestore());
  return () =>
    spy.mock.results.map(({ value }) => value).filter((one) => one instanceof WebGL2RenderingContext);
}

test('WebGPU is taken where there is an adapter, unless the backend says otherwise', async () => {
  const backends = [undefined, 'auto', 'webgpu', 'webgl2'].map(
    async (backend) => (await getGpuStatus({ backend })).backend,
  );
  expect(await Promise.all(backends)).toEqual(['webgpu', 'webgpu', 'webgpu', 'webgl2']);
  await expectRefusal(() => getDevice({ backend: 'webgl' }), 'invalid-argument', 'backend must be');
});

test('a view follows its provider from one backend to the other', async () => {
  const show = (backend, color) => (
    <GpuProvider backend={backend}>
      <ShaderView shader={shaderOf(`vec4f(${color}) / 255`)} style={{ width: 20, height: 20 }} />
    </GpuProvider>
  );
  const { container, rerender } = render(null);
  for (const [backend, color] of [
    ['auto', RED],
    ['webgl2', GREEN],
    ['webgpu', BLUE],
  ]) {
    rerender(show(backend, color));
    await expect.poll(() => colorOnScreen(container.querySelector('[data-status]'))).toEqual(color);
  }
});

test('forty views of different sizes share one context, and each shows its own picture the right way up', async () => {
  const contexts = watchContexts();
  const shader = shaderOf('vec4f(level / 255, f32(in.uv.y < 0.5), 0, 1)', 'var<uniform> level: f32;');
  const views = Array.from({ length: 40 }, (_, index) => (
    <ShaderView
      key={index}
      shader={shader}
      input={{ level: index * 6 }}
      style={{ width: 20, height: 10 + index }}
    />
  ));
  const { container } = render(
    <GpuProvider backend="webgl2" label="forty">
      <div style={{ display: 'flex', width: 800 }}>{views}</div>
    </GpuProvider>,
  );
  await until(() => container.querySelectorAll('[data-status=ready]').length === 40);
  const shown = await onScreen(container.firstChild);
  for (const index of views.keys()) {
    expect(pixel(shown, 20 * index + 10, 1)).toEqual([index * 6, 255, 0, 255]);
    expect(pixel(shown, 20 * index + 10, 8 + index)).toEqual([index * 6, 0, 0, 255]);
  }
  expect(contexts()).toHaveLength(1);
});

test('a translucent view is blended with the page as premultiplied', async () => {
  const view = mount(<ShaderView shader={shaderOf('vec4f(0.5, 0, 0, 0.5)')} />, { wrapper: onWebGl });
  view.set({ style: { width: 20, height: 20, background: 'blue' } });
  await view.ready();
  expectNear(await colorOnScreen(view.root), [128, 0, 127, 255]);
});

test('after its context is lost, a view draws on a new one with its clock going on', async () => {
  const contexts = watchContexts();
  const wrapper = ({ children }) => (
    <GpuProvider backend="webgl2" label="lost">
      {children}
    </GpuProvider>
  );
  const view = await mount(<ShaderView shader={shaderOf('vec4f(0, 1, 0, 1 + view.time)')} />, {
    wrapper,
  }).ready();
  const before = view.handle.getTime();
  contexts()[0].getExtension('WEBGL_lose_context').loseContext();
  await until(() => contexts().length === 2 && view.handle.getTime() > before + 0.2);
  await view.ready();
  expect([await view.color(), await colorOnScreen(view.root)]).toEqual([GREEN, GREEN]);
  expect(view.errors).toEqual([]);
});

describe('needs-webgpu', () => {
  const failureOf = (element) => mount(element, { wrapper: onWebGl }).failure();

  test('names compute shaders and tensors', async () => {
    const shader = '@compute @workgroup_size(1) fn main() {}';
    await expectRefusal(() => createComputeKernel(device, { shader }), 'needs-webgpu', 'A compute shader');
    const one = { shape: [1, 1, 1, 1], data: new Float32Array(1) };
    await expectRefusal(() => readTensor(add(one, one), { device }), 'needs-webgpu', 'Tensors');
  });

  test.each([
    ['A storage buffer that a shader writes', 'var<storage, read_write> value: f32;', 'vec4f(value)', 5],
    [
      'A storage texture',
      'var out: texture_storage_2d<r32float, write>;',
      'vec4f(f32(textureDimensions(out).x))',
      10,
    ],
    ['An array of arrays', 'var<private> grid: array<array<f32, 2>, 2>;', 'vec4f(grid[1][u32(in.uv.x)])', 20],
  ])("names the feature at the author's line: %s", async (feature, declaration, color, column) => {
    const error = await failureOf(<ShaderView shader={shaderOf(color, `\n${declaration}`)} />);
    expect(error).toMatchObject({ code: 'needs-webgpu', line: 2, column });
    expect(error.message).toContain(feature);
  });

  test('gives the line in a module, and in an effect', async () => {
    const code = 'fn tone() -> f32 {\n  return array(array(0.5))[0][0];\n}';
    const inModule = (
      <ShaderView shader={shaderOf('vec4f(tone())')} include={[{ name: 'tone.wgsl', code }]} />
    );
    expect(await failureOf(inModule)).toMatchObject({ code: 'needs-webgpu', module: 'tone.wgsl', line: 2 });
    const shader = `${code}\nfn pixel(uv: vec2f) -> vec4f { return vec4f(tone()); }`;
    const Toned = defineEffect({ name: 'Toned', defaults: {}, shader });
    const inEffect = (
      <Effects>
        <Solid />
        <Toned />
      </Effects>
    );
    expect(await failureOf(inEffect)).toMatchObject({ code: 'needs-webgpu', line: 2 });
  });

  test('is not said of what a shader declares and never uses', async () => {
    const shader = shaderOf('vec4f(1, 0, 0, 1)', 'var<storage, read_write> unused: f32;');
    expect(await mount(<ShaderView shader={shader} />, { wrapper: onWebGl }).color()).toEqual(RED);
  });
});

test.each([
  ['r8snorm', 1],
  ['rgba8snorm', 4],
  ['bgra8unorm', 4],
  ['bgra8unorm-srgb', 4],
  ['rg8uint', 2],
  ['r16sint', 2],
  ['rg16float', 4],
  ['rgb10a2unorm', 4],
  ['rgb10a2uint', 4],
  ['rg32float', 8],
  ['depth16unorm', 2],
])('the bytes of %s come back from layers and from a cube', async (format, bytes) => {
  const kinds = format.includes('snorm') ? ['2d-array'] : ['2d-array', 'cube'];
  for (const kind of kinds) {
    const texture = createTexture(device, { kind, width: 3, height: 3, depth: 6, format });
    // Below 124, so that no half is infinite and no signed byte is -128.
    const data = counting(54 * bytes).map((value) => 4 + (value % 120));
    writeTexture(device, texture, data);
    expect(await readTexture(device, texture, Uint8Array), kind).toEqual(data);
    texture.destroy();
  }
});

test('a coordinator of plain WebGPU draws the same, with its own layouts, offsets and bundle', () => {
  const code = `
    @group(1) @binding(3) var<uniform> tint: vec4f;
    struct Corner { @builtin(position) position: vec4f, @location(0) color: vec3f }
    @vertex fn place(@location(2) at: vec2f, @location(0) shift: vec4f, @builtin(vertex_index) index: u32, @builtin(instance_index) copy: u32) -> Corner {
      return Corner(vec4f(at * 0.4 + shift.xy, 0, 1), vec3f(f32(index) / 5, f32(copy) / 3, shift.z));
    }
    @fragment fn paint(in: Corner) -> @location(0) vec4f { return vec4f(in.color, 1) * tint; }`;

  function make({ device, format, own }) {
    function bufferOf(usage, data) {
      const buffer = own(device.createBuffer({ usage, size: data.byteLength, mappedAtCreation: true }));
      new data.constructor(buffer.getMappedRange()).set(data);
      buffer.unmap();
      return buffer;
    }
    const corners = bufferOf(GPUBufferUsage.VERTEX, Float32Array.of(9, 9, 9, 9, -1, -1, 1, -1, -1, 1, 1, 1));
    const shifts = bufferOf(
      GPUBufferUsage.VERTEX,
      Int8Array.of(0, 0, 0, 0, -60, -60, 90, 0, 60, 50, 30, 0, 0, 0, 127, 0),
    );
    const indices = bufferOf(GPUBufferUsage.INDEX, Uint16Array.of(7, 7, 0, 1, 2, 3));
    const tints = new Float32Array(128);
    tints.set([1, 1, 1, 1]);
    tints.set([0.5, 0.5, 0, 0.5], 64);

    const entry = { binding: 3, visibility: GPUShaderStage.FRAGMENT, buffer: { hasDynamicOffset: true } };
    const layouts = [[], [entry]].map((entries) => device.createBindGroupLayout({ entries }));
    const resource = { buffer: bufferOf(GPUBufferUsage.UNIFORM, tints), size: 16 };
    const group = device.createBindGroup({ layout: layouts[1], entries: [{ binding: 3, resource }] });
    const module = device.createShaderModule({ code });
    const over = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
    const pipeline = device.createRenderPipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: layouts }),
      primitive: { topology: 'triangle-strip', stripIndexFormat: 'uint16', cullMode: 'back' },
      vertex: {
        module,
        buffers: [
          { arrayStride: 8, attributes: [{ shaderLocation: 2, format: 'float32x2', offset: 0 }] },
          {
            arrayStride: 4,
            stepMode: 'instance',
            attributes: [{ shaderLocation: 0, format: 'snorm8x4', offset: 0 }],
          },
        ],
      },
      fragment: { module, targets: [{ format, blend: { color: over, alpha: over } }] },
    });

    function record(encoder, offset, instances, firstInstance) {
      encoder.setPipeline(pipeline);
      encoder.setBindGroup(1, group, [offset]);
      encoder.setVertexBuffer(0, corners);
      encoder.setVertexBuffer(1, shifts);
      encoder.setIndexBuffer(indices, 'uint16');
      encoder.drawIndexed(4, instances, 2, 2, firstInstance);
    }
    const bundling = device.createRenderBundleEncoder({ colorFormats: [format] });
    record(bundling, 0, 2, 1);
    const bundle = bundling.finish();
    return {
      draw(frame) {
        const pass = frame.beginPass();
        pass.executeBundles([bundle]);
        pass.setScissorRect(0, 0, 64, 26);
        record(pass, 256, 1, 3);
        pass.end();
      },
    };
  }
  return expectSameOnBoth(<GpuView make={make} />, { width: 64, height: 48 });
});

test.each([
  ['destroyed', (encoder, buffer) => (encoder.clearBuffer(buffer), buffer.destroy())],
  ['outside', (encoder, buffer) => encoder.clearBuffer(buffer, 8, 16)],
  ['has not been ended', (encoder, _, view) => encoder.beginRenderPass(passTo(view))],
  ['No pipeline', (encoder, _, view) => encoder.beginRenderPass(passTo(view)).draw(3)],
])('an invalid command is refused, with the words "%s"', (words, record) => {
  const buffer = createBuffer(device, { size: 16 });
  const view = createTexture(device, { width: 1, height: 1, use: 'render' }).createView();
  return expectRefusal(
    () => submit(device, (encoder) => record(encoder, buffer, view)),
    'gpu-validation',
    words,
  );
});

function passTo(view) {
  return { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] };
}
