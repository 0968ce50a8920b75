import { ImageView, ShaderView } from 'gpu-views';
import { defineEffect } from 'gpu-views/effects';
import { createBuffer, createComputeKernel, createRenderPipeline, readBuffer } from 'gpu-views/gpu';
import { defineKernel } from 'gpu-views/kernels';
import { MeshView } from 'gpu-views/mesh';
import { VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { device, webGpuTest } from '../../support/gpu.js';
import { flat } from '../../support/images.js';
import { quadOf } from '../../support/models.js';
import { expectNear, mount, RED, shaderOf } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

// One module calls the library, and the other calls that module.
const paint = {
  name: 'paint.wgsl',
  code: 'var<uniform> green: f32;\nfn paint() -> vec4f { return vec4f(tone(), green, 0, 1); }',
};
const tone = {
  name: 'tone.wgsl',
  code: '\ufefffn tone() -> f32 { return reinhardToneMap(vec3f(1)).r; } // no last line',
};
const broken = {
  name: 'a "b"\n.wgsl',
  code: '// One\n// Two\nvar<uniform> x: f32; fn tone() -> f32 { return oops; }',
};
const input = { green: 1 };

const TAKERS = {
  ShaderView: (include) => <ShaderView shader={shaderOf('paint()')} include={include} input={input} />,
  MeshView: (include) => (
    <MeshView mesh={quadOf({})} shader={shaderOf('paint()')} include={include} input={input} />
  ),
  VolumeViewport: (include) => (
    <VolumeViewport
      volume={volumeOf(() => 1)}
      shader="fn classify(point: VolumePoint) -> vec4f { return paint(); }"
      transferFunction={[{ value: 0, color: '#fff', opacity: 1 }]}
      lighting={false}
      include={include}
      input={input}
    />
  ),
  defineKernel(include) {
    const kernel = defineKernel({
      name: 'painting',
      include,
      shader: 'fn pixel(at: vec2i) -> vec4f { return paint(); }',
    });
    return <ImageView source={kernel(flat(RED), input)} />;
  },
  defineEffect(include) {
    const Painting = defineEffect({
      name: 'Painting',
      defaults: input,
      include,
      shader: 'fn pixel(uv: vec2f) -> vec4f { return paint(); }',
    });
    return <Painting />;
  },
};

test.for(Object.keys(TAKERS))(
  '%s takes modules, and an error names the module and its own line',
  async (name) => {
    expectNear(await mount(TAKERS[name](['tonemap', paint, tone, paint])).color(16, 8), [128, 255, 0, 255]);
    const error = await mount(TAKERS[name]([paint, broken])).failure();
    expect(error).toMatchObject({ code: 'shader-compile', module: broken.name, line: 3, column: 48 });
    expect(error.message).toContain(`${broken.name}, line 3, column 48`);
  },
);

webGpuTest('a compute kernel and a render pipeline take them too', async () => {
  const include = ['tonemap', tone];
  const shader = 'var<storage, read_write> out: f32; @compute @workgroup_size(1) fn main() { out = tone(); }';
  const out = createBuffer(device, { size: 4 });
  await (await createComputeKernel(device, { shader, include })).run({ out }, 1);
  expect([...(await readBuffer(device, out, Float32Array))]).toEqual([0.5]);
  out.destroy();
  const drawing = '@vertex fn place() -> @builtin(position) vec4f { return vec4f(tone()); }';
  await expect(createRenderPipeline(device, { shader: drawing, include: [broken] })).rejects.toMatchObject({
    module: broken.name,
    line: 3,
  });
});

test('a mistake is not blamed on the module that follows it', async () => {
  const failureOf = (shader, include) => mount(<ShaderView shader={shader} include={include} />).failure();
  for (const ending of ['fn open() {', '/* open', 'const open = 1']) {
    expect((await failureOf(`${shaderOf('vec4f()')}\n${ending}`, [paint])).module).toBeUndefined();
    expect((await failureOf(shaderOf('vec4f()'), [{ name: 'first', code: ending }, paint])).module).toBe(
      'first',
    );
  }
  expect((await failureOf(shaderOf('vec4f()'), [paint, { ...paint, code: '' }])).message).toContain(
    'two different modules',
  );
  expect((await failureOf(shaderOf('vec4f()'), [{ name: 'empty' }])).message).toContain('include[0].code');
});
