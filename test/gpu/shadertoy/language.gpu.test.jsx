import { ShadertoyView } from 'gpu-views/shadertoy';
import { expect, test } from 'vitest';
import { GLSL_CASES, shaderOfCase } from '../../support/glslCases.js';
import { GREEN, mount } from '../../support/views.jsx';

const colorOf = (source, props) => mount(<ShadertoyView source={source} {...props} />).color();

test.each(Object.entries(GLSL_CASES))('%s', async (_, text) => {
  expect(await colorOf(shaderOfCase(text))).toEqual(GREEN);
});

test('a check that does not hold shows', async () => {
  expect(await colorOf(shaderOfCase('check(k == 1.); check(k == 2.);'))).toEqual([2, 0, 0, 255]);
});

test('desktop GLSL runs too', async () => {
  const text = `#version 450
    const vec2 corners[] = { { 0, 1 }, vec2(2) }; float half(float x) { return x / 2; }
    float depth = iResolution.z; ---
    float x = 3; uint u = 2; check(half(3) + x * 2 + corners[int(k)].x.x == 9.5 && pow(k, 2) == depth && bitCount(u + 5) == 3);`;
  expect(await colorOf(shaderOfCase(text))).toEqual(GREEN);
});
