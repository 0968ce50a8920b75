import { ShadertoyView } from 'gpu-views/shadertoy';
import { expect, test } from 'vitest';
import { GLSL_CASES, shaderOfCase } from '../../support/glslCases.js';
import { bufferTab, cubeTab, fromPass, imageTab, media, shaderOfTabs } from '../../support/shadertoy.js';
import { expectNear, GREEN, mount, pixel } from '../../support/views.jsx';
import { drawInWebGl } from '../../support/webgl.js';

function pictureOf(seed, width = 16, height = width) {
  const picture = new ImageData(width, height);
  for (const index of picture.data.keys()) {
    const [x, y, channel] = [(index >> 2) % width, Math.floor(index / 4 / width), index % 4];
    picture.data[index] = 128 + 120 * Math.sin(seed + channel + 0.3 * x * (channel - 1) + 0.5 * y);
  }
  return picture;
}

const MEDIA = {
  picture: pictureOf(0, 16, 8),
  cube: [1, 2, 3, 4, 5, 6].map((seed) => pictureOf(seed)),
  volume: [1, 2, 3, 4].map((seed) => pictureOf(seed, 4)),
};
const AROUND =
  'vec2 a = p / iResolution.xy * vec2(6.28, 3.14); vec3 ray = vec3(cos(a.x) * sin(a.y), -cos(a.y), sin(a.x) * sin(a.y));';

async function expectAsInWebGl(source, { times = [0], tolerance = 2 } = {}) {
  const view = mount(<ShadertoyView source={source} time={times[0]} resolveMedia={(path) => MEDIA[path]} />);
  let picture;
  for (const time of times) picture = await view.set({ time }).read();
  const expected = drawInWebGl(source, { times, media: MEDIA });
  expect(new Set(expected.data).size, 'the picture has something in it').toBeGreaterThan(8);
  expectNear(picture.data, expected.data, tolerance);
}

test.each(Object.entries(GLSL_CASES))('WebGL agrees that %s', (_, text) => {
  expect(pixel(drawInWebGl(shaderOfCase(text)), 0, 0)).toEqual(GREEN);
});

const SAMPLERS = ['nearest', 'linear', 'mipmap'].flatMap((filter) => [
  { filter, wrap: 'repeat', vflip: true },
  { filter, wrap: 'clamp', vflip: false },
]);
const READS = `vec2 uv = p / iResolution.xy * 2.13 - .61; int way = int(p.y) / 2;
  vec4 ways[] = vec4[](texture(iChannel0, uv), textureLod(iChannel0, uv, 1.5), texture(iChannel0, uv, -100.),
    textureGrad(iChannel0, uv, vec2(.25, 0), vec2(0)), texelFetch(iChannel0, ivec2(p) - 5, 0), textureProj(iChannel0, vec3(uv, 2)),
    textureLodOffset(iChannel0, uv, 0., ivec2(3, -2)), vec4(textureSize(iChannel0, 0), iChannelResolution[0].xy) / 64.);
  o = ways[way];`;

test.each(SAMPLERS)('a picture is read as in WebGL: $filter, $wrap', (sampler) =>
  expectAsInWebGl(shaderOfTabs(imageTab(READS, [media('texture', 'picture', sampler)]))),
);

test.each(SAMPLERS)('a buffer is read as in WebGL: $filter, $wrap', (sampler) =>
  expectAsInWebGl(
    shaderOfTabs(
      bufferTab('A', 'o = .5 + .5 * sin(vec4(p * .3, p.x * p.y * .02, 0)) * dFdy(p.y);'),
      imageTab(READS.replace('2.13', '1.03'), [fromPass('A', sampler)]),
    ),
    { tolerance: 4 },
  ),
);

test.each([false, true])('a cube map is read as in WebGL, flipped: %s', (vflip) =>
  expectAsInWebGl(
    shaderOfTabs(
      imageTab(
        `${AROUND} o = look(iChannel0, ray);`,
        [media('cubemap', 'cube', { vflip })],
        'vec4 look(samplerCube sky, vec3 ray) { return texture(sky, ray); }',
      ),
    ),
  ),
);

test('a 3D texture is read as in WebGL', () =>
  expectAsInWebGl(
    shaderOfTabs(
      imageTab(
        'o = p.y < 8. ? texture(iChannel0, p.xyx / 13.) : texelFetch(iChannel0, ivec3(p.xyx) % ivec3(5, 4, 3), 0) * iChannelResolution[0].z / 4.;',
        [media('volume', 'volume', { wrap: 'repeat', vflip: true })],
      ),
    ),
  ));

test('buffers see earlier ones in this frame, and themselves and later ones in the last', () => {
  const at = (channel) => `texelFetch(iChannel${channel}, ivec2(p) - ivec2(1, iFrame % 2), 0)`;
  const all = ['A', 'B', 'C', 'D'].map((letter) => fromPass(letter));
  const mixed = (gain) =>
    `o = sin(${at(0)} + ${gain} * ${at(1)} - ${at(2)} + .5 * ${at(3)} + vec4(p * .1, iTime, iFrame) + SHIFT);`;
  const source = shaderOfTabs(
    { type: 'common', code: '#define SHIFT .3' },
    ...['A', 'B', 'C', 'D'].map((letter, index) => bufferTab(letter, mixed(`.${index + 2}`), all)),
    imageTab(`${mixed('.7')} o = .5 + .5 * o;`, all),
  );
  return expectAsInWebGl(source, { times: [0, 0.5, 1, 1.5] });
});

test('Cube A follows the buffers, and reads its own last frame', () =>
  expectAsInWebGl(
    shaderOfTabs(
      bufferTab('A', 'o = vec4(iTime / 4.);'),
      cubeTab(
        'o = vec4(ray * .1 + .15 + p.xyx / iResolution.x * .1, 1) + texture(iChannel0, ray.yzx) * texture(iChannel1, p);',
        [fromPass('Cube'), fromPass('A')],
      ),
      imageTab(`${AROUND} o = texture(iChannel0, ray);`, [fromPass('Cube')]),
    ),
    { times: [1, 3] },
  ));

test('a buffer keeps what it held where it discards', () =>
  expectAsInWebGl(
    shaderOfTabs(
      bufferTab('A', 'if (iFrame > 1 && p.x > 9.) discard; o = vec4(p / 32., iTime / 4., 1);'),
      imageTab('o = texture(iChannel0, p / iResolution.xy);', [fromPass('A')]),
    ),
    { times: [1, 1.001, 2, 3] },
  ));
