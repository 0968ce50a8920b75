// The checks that every GPU test ends with must themselves be able to fail.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nagaErrorOf } from './support/naga.js';
import { breachesOfModule, breachesOfStage } from './support/webkitRules.js';

test('naga refuses a function that ends in a loop', () => {
  expect(nagaErrorOf('fn one() -> f32 { loop { return 1; } }')).toContain("'one' is invalid");
  expect(nagaErrorOf('fn one() -> f32 { loop { break; } return 1; }')).toBeNull();
});

test('an override that is computed from another, or that sizes shared memory, is a breach', () => {
  expect(breachesOfModule('override A = 1; override B = A * 2; var<workgroup> sums: array<u32, A>;')).toEqual(
    ['The override B is computed from A.', 'The override A sizes sums.'],
  );
  expect(breachesOfModule('const A = 1; override B = A * 2; var<workgroup> sums: array<u32, A>;')).toEqual(
    [],
  );
});

test('a constant that its entry point does not reach is a breach', () => {
  const code = `override USED = 1; @id(7) override OTHER = 1; // OTHER
    fn size() -> i32 { return USED; } @compute @workgroup_size(1) fn main() { _ = size(); }`;
  expect(breachesOfStage(code, 'compute', { constants: { USED: 2, 7: 2 } })).toEqual([
    'The constant OTHER is given to main, which does not use it.',
  ]);
});

test.each([
  ['var<uniform> tint: vec3f;', 'tint', ['The uniform tint is a vec3 by itself.']],
  ['var<uniform> tint: vec3f;', '1', []],
  ['var<uniform> turn: mat4x3f;', 'turn[1]', ['A matrix of three rows is indexed in the uniform turn.']],
  ['var<uniform> turn: mat4x3f;', 'mat4x3(turn)[1]', []],
  [
    'struct Light { turn: mat3x3f } var<uniform> light: Light;',
    'light.turn[1]',
    ['A matrix of three rows is indexed in the uniform light.'],
  ],
])('with %s reading %s gives the breaches %j', (declarations, value, breaches) => {
  const code = `${declarations} @compute @workgroup_size(1) fn main() { _ = ${value}; }`;
  expect(breachesOfStage(code, 'compute', {})).toEqual(breaches);
});

// A GPU works pow out through a logarithm, so a base that has been rounded to below zero gives NaN.
test("every pow in the package's shaders has a base that cannot be negative", () => {
  const source = new URL('../src/', import.meta.url);
  const unguarded = readdirSync(source, { recursive: true })
    .filter((name) => /^(gpu|components).*\.(wgsl|tsx?)$/.test(name))
    .flatMap((name) => readFileSync(new URL(name, source), 'utf8').match(/(?<![.\w])pow\(.*/g) ?? [])
    .filter((call) => !/^pow\((\(?abs\(|max\(|saturate\(|[\d.]+,)/.test(call));
  expect(unguarded).toEqual([]);
});
