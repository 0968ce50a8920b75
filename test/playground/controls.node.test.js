import { expect, test } from 'vitest';
import { controlsOf, inputOf } from '../../playground/shader/controls';

async function read(source, values = {}) {
  const controls = await controlsOf([source], []);
  return { ...controls[0], value: Object.values(inputOf(controls, values))[0] };
}

test.each([
  ['sky: vec3f; // = vec3f(0.1, 0.2, 0.3)', 'vector', [0.1, 0.2, 0.3]],
  ['sky: vec3f; // -1..1 = vec3<f32>(.5f, -1., 1e-1)', 'vector', [0.5, -1, 0.1]],
  ['sky: vec2u; // = vec2(4u), not 5', 'vector', [4, 4]],
  ['color: vec3f; // = vec3(0.1, 0.2, 0.3)', 'color', [0.1, 0.2, 0.3]],
  ['color: vec3f; // = 1, 0.5, 0', 'color', [1, 0.5, 0]],
  ['color: vec4f; // = 1, 0.5, 0', 'color', [1, 0.5, 0, 1]],
  ['color: vec3f; // = 4, 2, 0', 'vector', [4, 2, 0]],
  ['color: vec3f;', 'color', '#ffffff'],
  ['sky: vec3f; // = #f00', 'color', '#ff0000'],
  ['sky: vec4f; // = #F008', 'color', '#ff000088'],
  ['sky: vec3f; // like #3366ff', 'color', '#3366ff'],
  ['sky: vec3f; // = teal', 'color', '#008080'],
  ['sky: vec3f; // = rgb(255, 128, 0)', 'color', '#ff8000'],
  ['sky: vec3f; // 0..2 = #f00', 'vector', [1, 0, 0]],
  ['speed: f32; // = f32(3) in 0..10', 'slider', 3],
  ['speed: f32; // 0..10, best if >= 8', 'slider', 5],
  ['bits: u32; // = 0x10', 'slider', 16],
  ['rings: u32; // toggle = true', 'toggle', 1],
])('%s is a %s that starts at %j', async (declaration, kind, value) => {
  expect(await read(`var<uniform> ${declaration}`)).toMatchObject({ kind, value });
});

test('the sliders of a vector reach each of its starting values', async () => {
  expect(await read('var<uniform> eye: vec3f; // = 0.1, 5, -2')).toMatchObject({ min: -4, max: 10 });
});

test('an override starts at its default, which is left to the compiler if it is an expression', async () => {
  expect((await read('override gain: f32 = 1.5;')).value).toBe(1.5);
  for (const expression of ['1.0 / 3.0', 'sqrt(2.0)'])
    expect((await read(`override gain: f32 = ${expression};`)).value).toBeUndefined();
});

test.each([
  ['var<uniform> a: vec3f; // = #f00', [0.1, 0.2, 0.3], [0.1, 0.2, 0.3]],
  ['var<uniform> a: vec3f; // colour = 4, 2, 0', '#ff0033', [1, 0, 0.2]],
  ['override a: f32 = 1.0 / 3.0;', 0.5, 0.5],
  ['var<uniform> a: vec2f; // = 1, 2', '#ff0033', [1, 2]],
])('with %s, the stored value %j becomes %j', async (source, stored, value) => {
  expect((await read(source, { a: stored })).value).toEqual(value);
});
