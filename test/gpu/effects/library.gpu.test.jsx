import { ShaderView } from 'gpu-views';
import { withLibrary } from 'gpu-views/gpu';
import { VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectNear, mount, shaderOf } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

const ALL = ['hash', 'noise', 'shapes', 'oklab', 'easing', 'dither', 'tonemap'];
const show = (expression, side = 8) =>
  mount(<ShaderView include={ALL} shader={shaderOf(expression)} />, { width: side, height: side });

test.each([
  // Red in OKLab is 0.628, 0.225, 0.126.
  ['toOklab(vec3f(1, 0, 0))', [0.628, 0.225, 0.126]],
  ['fromOklab(toOklab(vec3f(0.2, 0.5, 0.9)))', [0.2, 0.5, 0.9]],
  [
    'vec3f(boxDistance(vec2f(1.3, 1.4), vec2f(1), 0), segmentDistance(vec2f(0.5, 0.2), vec2f(), vec2f(1, 0)), -polygonDistance(vec2f(), 6, 1))',
    [0.5, 0.2, 0.866],
  ],
  ['vec3f(easeIn(0.5), easeOut(0.5), easeInOut(0.25))', [0.125, 0.875, 0.0625]],
  [
    'vec3f(reinhardToneMap(vec3f(3)).x, exposureToneMap(vec3f(1)).x, starDistance(vec2f(0, -1.5), 5, 1, 0.5))',
    [0.75, 0.632, 0.5],
  ],
])('%s', async (expression, expected) => {
  expectNear(
    (await show(`vec4f(${expression}, 1)`).color()).slice(0, 3),
    expected.map((value) => value * 255),
  );
});

test("hashes and noises fill their ranges far from the origin too, and Bayer's matrix has each rank once", async () => {
  const point = '(in.position.xy * 0.37 + 20000)';
  const { data } = await show(
    `vec4f(hash(in.position.xy + 1e6), valueNoise(${point}), 0.5 + 0.45 * simplexNoise(${point}), 1)`,
    64,
  ).read();
  for (const part of [0, 1, 2]) {
    const values = data.filter((_, at) => at % 4 === part);
    expectNear([values.reduce((sum, value) => sum + value, 0) / values.length], [127.5], 8);
    expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(200);
  }
  const ranks = (await show('vec4f(bayer(in.position.xy))').read()).data.filter((_, at) => at % 4 === 3);
  expect(new Set(ranks).size).toBe(64);
});

test("only what is used and included is added, after the user's own lines and names", async () => {
  const source = 'fn hash() {}\nfn mine() -> f32 { return valueNoise(vec2f()); }';
  const whole = withLibrary(source, ['noise']);
  expect([
    whole.startsWith(source),
    whole.includes('fn valueNoise'),
    whole.includes('simplex'),
    whole.match(/fn hash\b/g).length,
  ]).toEqual([true, true, false, 1]);
  expect(withLibrary(source, ['oklab'])).toBe(source);
  expect(await show('\n vec4f(fbm(in.uv, 2)) * oops').failure()).toMatchObject({
    code: 'shader-compile',
    line: 3,
  });
  expect((await mount(<ShaderView include={['nose']} />).failure()).message).toContain('noise');
});

test("a volume's shader takes it too", async () => {
  const shader =
    'fn classify(point: VolumePoint) -> vec4f { return vec4f(easeIn(0.5), easeOut(0.5), 0, 1); }';
  const transferFunction = [{ value: 0, color: '#fff', opacity: 1 }];
  const look = { shader, include: ['easing'], transferFunction, lighting: false };
  expectNear(
    await mount(<VolumeViewport volume={volumeOf(() => 1)} {...look} />).color(16, 8),
    [32, 223, 0, 255],
  );
});
