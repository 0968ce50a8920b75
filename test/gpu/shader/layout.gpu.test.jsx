import fc from 'fast-check';
import { ShaderView } from 'gpu-views';
import { expect, test } from 'vitest';
import { device, webGpuTest } from '../../support/gpu.js';
import { mount, pixel } from '../../support/views.jsx';

// The GPU's own compiler decides where each number lies. The shader reads every one back by its path.

const scalar = fc.constantFrom('f32', 'i32', 'u32');
const side = fc.integer({ min: 2, max: 4 });
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.record({ scalar }),
    fc.record({ scalar, length: side, short: fc.boolean() }),
    fc.record({ columns: side, rows: side, flat: fc.boolean() }),
    fc.record({ element: tie('type'), count: fc.integer({ min: 1, max: 3 }) }),
    fc.record({
      members: fc.array(
        fc.record({
          type: tie('type'),
          attribute: fc.constantFrom('', '', '', '@align(64)', '@align(2 * 128)'),
        }),
        { minLength: 1, maxLength: 4 },
      ),
    }),
  ),
}));

/** WGSL for a type. Uniforms want arrays and structs on 16-byte steps, which `uniform` arranges. */
function declare(shape, structs, uniform) {
  if (shape.columns) return `mat${shape.columns}x${shape.rows}<f32>`;
  if (shape.length)
    return shape.short ? `vec${shape.length}${shape.scalar[0]}` : `vec${shape.length}<${shape.scalar}>`;
  if (shape.scalar) return shape.scalar;
  if (shape.element) return `array<${declare(shape.element, structs, uniform)}, ${shape.count}>`;
  const members = shape.members.map(({ type, attribute }, index) => {
    const nested = (member) => member?.type.members || member?.type.element;
    const needsStep = uniform && (index === 0 || nested({ type }) || nested(shape.members[index - 1]));
    return `${attribute && !nested({ type }) ? attribute : needsStep && !containsAlign(type) ? '@align(16)' : ''} m${index}: ${declare(type, structs, uniform)}`;
  });
  return `S${structs.push(`struct S${structs.length + 1} { ${members.join(', ')} }`)}`;
}

function containsAlign(shape) {
  return shape.element
    ? containsAlign(shape.element)
    : shape.members?.some(
        ({ type, attribute }) => (attribute && !type.members && !type.element) || containsAlign(type),
      );
}

function wrapElements(shape) {
  if (shape.element)
    return { ...shape, element: { members: [{ type: wrapElements(shape.element), attribute: '' }] } };
  return shape.members
    ? { members: shape.members.map((member) => ({ ...member, type: wrapElements(member.type) })) }
    : shape;
}

/** A value for a type, noting in `leaves` the path and number of each scalar. */
function fill(shape, path, leaves) {
  const list = (count, item) =>
    Array.from({ length: count }, (_, index) => fill(item, `${path}[${index}]`, leaves));
  if (shape.columns)
    return list(shape.columns, { scalar: 'f32', length: shape.rows }).flat(shape.flat ? 1 : 0);
  if (shape.length) return list(shape.length, { scalar: shape.scalar });
  if (shape.element) return list(shape.count, shape.element);
  if (shape.members)
    return Object.fromEntries(
      shape.members.map(({ type }, index) => [`m${index}`, fill(type, `${path}.m${index}`, leaves)]),
    );
  const number = { f32: leaves.length + 0.25, i32: -1 - leaves.length, u32: 4_000_000_000 + leaves.length }[
    shape.scalar
  ];
  leaves.push(`${path} == ${shape.scalar}(${number})`);
  return number;
}

async function expectRoundTrip(view, declarations, data, leaves) {
  const shader = `${declarations}
    @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
      let right = u32(${leaves.join(') + u32(')});
      return vec4f(f32(right % 256), f32(right / 256), 0, 255) / 255;
    }`;
  const image = await view.set({ shader, input: { data } }).read();
  expect(view.errors).toEqual([]);
  const [low, high] = pixel(image, 0, 0);
  expect(high * 256 + low, shader).toBe(leaves.length);
}

test.each(['uniform', 'storage'])('generated %s structs round-trip through the GPU', async (space) => {
  const view = mount(<ShaderView />, { width: 1, height: 1 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(type, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      async (types, reversed) => {
        const root = { members: types.map((member) => ({ type: member, attribute: '' })) };
        const shape = space === 'uniform' ? wrapElements(root) : root;
        const [structs, leaves] = [[], []];
        const lines = [
          `@group(0) @binding(0) var<${space}> data: ${declare(shape, structs, space === 'uniform')};`,
          ...structs,
        ];
        const data = fill(shape, 'data', leaves);
        fc.pre(leaves.length <= 120);
        await expectRoundTrip(view, (reversed ? lines.reverse() : lines).join('\n'), data, leaves);
      },
    ),
    { numRuns: 40, endOnFailure: true },
  );
});

test.each([
  ['an alias declared after its use', 'vec3<F>; alias F = i32', [1, -2, 3], ['data.y == -2']],
  [
    'a length from later constants',
    'array<f32, N * 2>; const N = GRID.x + 1; const GRID = vec2(1, 5)',
    [0, 0, 0, 7],
    ['data[3] == 7'],
  ],
  [
    'a comma before the closing bracket',
    'array<vec2f, 2,>',
    [
      [1, 2],
      [3, 4],
    ],
    ['data[1].x == 3'],
  ],
  ['an expression in @size', 'S; struct S { @size(4 * 4) a: f32, b: f32, }', { a: 1, b: 2 }, ['data.b == 2']],
  [
    'a matrix padded as matrix libraries do',
    'mat3x3f',
    new Float32Array([1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0]),
    ['data[2][0] == 7'],
  ],
  [
    'a struct that ends in a runtime array',
    'S; struct S { n: u32, items: array<vec3f> }',
    {
      n: 2,
      items: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    },
    ['data.items[1].z == 6', 'arrayLength(&data.items) == 2'],
  ],
  ['a short list for a long array', 'array<i32, 4>', [5], ['data[0] == 5', 'data[3] == 0']],
  [
    'raw bytes for a struct',
    'S; struct S { a: f32, b: vec2f }',
    new Float32Array([1, 0, 2, 3]),
    ['data.b.y == 3'],
  ],
  [
    'an @align inside a nested struct',
    'S; struct Inner { @align(64) a: f32 } struct S { a: f32, inner: Inner, list: array<Inner, 2> }',
    { a: 1, inner: { a: 2 }, list: [{ a: 3 }, { a: 4 }] },
    ['data.inner.a == 2', 'data.list[1].a == 4'],
  ],
  ['names outside ASCII', 'Maß; struct Maß { größe: f32 }', { größe: 3 }, ['data.größe == 3']],
])('a variable with %s is laid out right', async (_, declaration, data, leaves) => {
  const declarations = `@group(0) @binding(0) var<storage> data: ${declaration}${declaration.endsWith('}') ? '' : ';'}`;
  await expectRoundTrip(mount(<ShaderView />), declarations, data, leaves);
});

// SwiftShader lacks `shader-f16`, and lavapipe has it.
test.runIf(device.features.has('shader-f16'))('16-bit floats are laid out right', async () => {
  const declarations = `enable f16;
    struct S { a: f16, b: vec3h, c: f16, d: mat2x3h } @group(0) @binding(0) var<storage> data: S;`;
  const data = { a: 0.5, b: [1, 2, 3], c: -4, d: [5, 6, 7, 8, 9, 10] };
  const leaves = ['data.a == 0.5', 'data.b.z == 3', 'data.c == -4', 'data.d[1].y == 9'];
  await expectRoundTrip(mount(<ShaderView />), declarations, data, leaves);
});

webGpuTest('atomics take numbers', async () => {
  const declarations = '@group(0) @binding(0) var<storage, read_write> data: array<atomic<i32>, 2>;';
  await expectRoundTrip(mount(<ShaderView />), declarations, [4, -5], ['atomicLoad(&data[1]) == -5']);
});

test('a flat typed array for an array of vec3f is refused, since its padding is in doubt', async () => {
  const shader =
    '@group(0) @binding(0) var<storage> data: array<vec3f>; @fragment fn main() -> @location(0) vec4f { return vec4f(data[0], 1); }';
  const error = await mount(<ShaderView shader={shader} input={{ data: new Float32Array(12) }} />).failure();
  expect(error.message).toContain('a list of vec3f, or an ArrayBuffer with 16 bytes for each');
});
