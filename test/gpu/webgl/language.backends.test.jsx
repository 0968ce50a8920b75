// What GLSL would get wrong in silence, or lacks. The right pixels are those that WebGPU draws.
import { ShaderView } from 'gpu-views';
import { expect, test } from 'vitest';
import { drawOnBoth, expectSameOnBoth } from '../../support/backends.jsx';
import { noise } from '../../support/images.js';
import { largestDifference } from '../../support/views.jsx';

const SIZE = { width: 16, height: 16 };

/** Shows the 32 bits of `result`, folded into three bytes. `n` runs through awkward numbers, and `k` from 0 to 15. */
function bitsOf(body, declarations = '') {
  return `${declarations}
    @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
      let k = u32(in.position.x);
      let n = array(0, 1, -1, 2, -2, 7, -7, 255, 256, -256, 65536, 123456789, -987654321, 0x7fffffff, -0x7fffffff, 48)[u32(in.position.y)];
      var result: u32;
      ${body}
      return vec4f(vec3f(((vec3(result) >> vec3u(0, 8, 16)) ^ vec3(result >> 24)) & vec3(255)) / 255, 1);
    }`;
}

async function expectExact(shader, input) {
  const [expected, found] = await drawOnBoth(<ShaderView shader={shader} input={input} />, SIZE);
  expect(new Set(new Uint32Array(expected.data.buffer)).size).toBeGreaterThan(1);
  expect(largestDifference(found.data, expected.data)).toBe(0);
}

test.each([
  'u32(n % (i32(k) - 8))',
  'u32((vec2(n, -n) % vec2(i32(k) + 1)).y)',
  'u32(n / (i32(k) * 2 - 15))',
  'u32(n / (i32(k) - 8))',
  'u32(n) / k',
  'u32(n) % k',
  'u32(n) << (k * 5)',
  'u32(n >> (k * 5))',
  'u32(f32(n % 1000) * (f32(k) - 8))',
  'u32(i32(f32(n % 1000) * 1e9 * (f32(k) - 8)) >> 8)',
  'vec2u(vec2f(f32(k) - 8, f32(n % 100))).y',
  'countOneBits(u32(n)) + u32(countOneBits(vec2(n)).x) * 64',
  'countLeadingZeros(u32(n)) + u32(countLeadingZeros(n)) * 64',
  'countTrailingZeros(u32(n)) + u32(countTrailingZeros(vec3(n)).z) * 64',
  'firstLeadingBit(u32(n)) + u32(firstLeadingBit(n)) * 64',
  'firstTrailingBit(u32(n))',
  'reverseBits(u32(n)) ^ u32(reverseBits(vec2(n + 1)).x)',
  'extractBits(u32(n), k * 2, k * 3) + u32(extractBits(n, k, 5))',
  'insertBits(u32(n), 0x5a5a5a5a, k * 2, k * 3)',
  'pack4x8unorm(vec4f(f32(k) / 15, 2, -1, 0.2)) ^ pack4x8snorm(vec4f(f32(k) / 7.5 - 1, -2, 0.3, 1))',
  'pack4x8unorm(unpack4x8unorm(u32(n)).wzyx) ^ pack4x8snorm(unpack4x8snorm(u32(n)).yxwz)',
  'pack2x16float(vec2f(f32(k), 0.5)) ^ pack2x16unorm(unpack2x16unorm(u32(n)).yx)',
  'bitcast<u32>(ldexp(f32(n), i32(k) * 9 - 70))',
  'bitcast<u32>(frexp(f32(n)).fract) + u32(frexp(vec2(f32(n))).exp.y)',
  'u32(dot(select(vec2(n, 3), vec2(5, -n), vec2(k > 7, k % 2 == 0)), vec2(1, 2)))',
  'u32(all(select(vec2(k > 3, k < 12), vec2(true, false), vec2(n > 0, n == 7))))',
  'u32(i32(round(f32(k) / 2 - 4) + (f32(k) - 8) % 3))',
])('%s is exact', (expression) => expectExact(bitsOf(`result = ${expression};`)));

test.each([
  [
    'a value from the body',
    'var i = k; loop { let step = i / 2 + 1; i += 3; if (i > 90) { break; } continuing { i += step; } } result = i;',
  ],
  [
    "a call's result",
    'var i = k; loop { let next = twice(i); continuing { i = next + 1; break if next > 200; } } result = i;',
  ],
  [
    'a continue, a break and a switch',
    `var i = 0u;
     loop {
       let before = result % 5;
       for (var j = 0; j < 2; j++) { if (j == 0) { continue; } result++; }
       let kept = before + 1;
       if (i == k + 4) { break; } else if (i == 3) { continue; }
       switch (i % 3) { case 0: { continue; } case 1: { break; } default: { result *= 3; } }
       result += 7;
       continuing { i++; result += kept; break if i > 15; }
     }`,
  ],
])('a continuing block runs after %s', (_, body) =>
  expectExact(bitsOf(body, 'fn twice(x: u32) -> u32 { return 2 * x; }')),
);

test('overrides take their values, their ids and their defaults', () =>
  expectExact(
    bitsOf(
      'result = select(1, k * COUNT + u32(SHIFT + i32(GAIN * 8)) + OTHER, IS_ON);',
      'override COUNT: u32; @id(7) override SHIFT = 3; override GAIN = 1.0; override IS_ON = false; override OTHER = 9u;',
    ),
    { COUNT: 4_000_000_000, SHIFT: -2, GAIN: 0.375, IS_ON: true },
  ));

test('a storage buffer is read by index, through a pointer and whole, and an index stops at its end', () =>
  expectExact(
    bitsOf(
      `let items = &list.items;
       let item = (*items)[k % 3];
       result = list.head + arrayLength(items) + item.id * 16 + u32(item.turn[1].x * item.parts[k % 2].z) + words[k * 1000];`,
      `struct Item { id: u32, turn: mat2x2f, parts: array<vec3f, 2> }
       struct List { head: u32, items: array<Item> }
       var<storage> list: List;
       var<storage> words: array<u32>;`,
    ),
    {
      list: {
        head: 5,
        items: [1, 2, 3].map((id) => ({
          id,
          turn: [0, 0, id, 0],
          parts: [
            [0, 0, 7],
            [0, 0, 11],
          ],
        })),
      },
      words: Uint32Array.from({ length: 12_345 }, (_, index) => 3 * index),
    },
  ));

const TEXTURES = `var photo: texture_2d<f32>; var other: texture_2d<f32>; var soft: sampler; var hard: sampler;
  alias Picture = texture_2d<f32>;
  fn read(at: vec2f, picture: Picture, how: sampler) -> vec4f { return textureSample(picture, how, at); }
  fn both(picture: texture_2d<f32>, at: vec2f,) -> vec4f { return (read(at, picture, soft) + read(at, picture, hard)) / 2; }`;
const input = {
  photo: { source: noise(8, 8), mipmaps: true },
  other: noise(5, 3, { seed: 2 }),
  soft: { wrap: 'repeat' },
  hard: { filter: 'nearest', wrap: 'mirror-repeat' },
};

test.each([
  'both(photo, in.uv * 1.7 - 0.2) * both(other, in.uv)',
  'textureGather(1, photo, soft, in.uv * 1.3 - 0.11)',
  'textureGather(2, other, hard, in.uv * 1.3 - 0.11, vec2(1, -1))',
  'textureSampleBaseClampToEdge(other, soft, in.uv * 2 - 0.5)',
  'textureLoad(photo, vec2u(in.uv * 4), 1) * f32(textureNumLevels(photo)) / 4',
  'textureSampleLevel(photo, soft, in.uv, in.uv.x * 3)',
  'textureSample(photo, soft, in.uv * in.uv * 5)',
  'vec4f(in.position.xy / 16, in.position.z + 0.5, 1)',
  'vec4f(dpdx(in.uv.x * in.uv.x), dpdy(in.uv.y * in.uv.y), fwidth(in.uv.y), 1) * 6',
])('%s has the same pixels', (expression) => {
  const shader = `${TEXTURES}
    @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
      _ = photo; _ = other; _ = soft; _ = hard;
      return vec4f((${expression}).rgb, 1);
    }`;
  return expectSameOnBoth(<ShaderView shader={shader} input={input} />, SIZE);
});

test.each([1, 4])('winding, depth and its clipping are the same with %d samples', (sampleCount) => {
  const shader = `
    struct Corner { @builtin(position) position: vec4f, @location(0) @interpolate(flat, either) shade: f32 }
    @vertex fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) copy: u32) -> Corner {
      let corner = array(vec2f(-0.9, -0.8), vec2f(0.85, -0.3), vec2f(-0.2, 0.9))[index];
      let side = 1 - 2 * f32(copy);
      return Corner(vec4f(corner.x * side, corner.y, 0.3 + 0.7 * corner.x * side * side, 1), f32(copy));
    }
    @fragment fn main(in: Corner, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
      return vec4f(f32(isFront), in.position.z, in.shade, 1);
    }`;
  const view = <ShaderView shader={shader} instanceCount={2} depth sampleCount={sampleCount} />;
  return expectSameOnBoth(view, { width: 64, height: 48 });
});
