import { ShaderView } from 'gpu-views';
import { grey, paint, quarters, ramps, SIDE, type Check } from '../check';

/** A fragment shader that returns the expression, in which `at` is the pixel. */
function returning(color: string, declarations = ''): string {
  return `${declarations}
    @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
      let at = floor(in.position.xy);
      return ${color};
    }`;
}

const RAMPS = returning('vec4f(at * 4, 160, 255) / 255');
const SAMPLER = '@group(0) @binding(1) var smoothly: sampler;';
const FACES = [
  [230, 80, 70],
  [240, 190, 60],
  [70, 180, 120],
  [60, 130, 230],
  [150, 90, 220],
  [240, 240, 240],
];

const encodeSrgb = (light: number): number =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

export const SHADER_CHECKS: Check[] = [
  { name: 'Gradient', view: () => <ShaderView shader={RAMPS} />, answer: ramps },
  {
    name: 'CSS colours',
    view: () => (
      <ShaderView
        shader={returning(
          'colors[u32(at.x) / 16]',
          '@group(0) @binding(0) var<uniform> colors: array<vec4f, 4>;',
        )}
        input={{
          colors: ['tomato', 'rgb(20% 60% 100%)', 'hsl(120 100% 25%)', 'color-mix(in srgb, red 60%, blue)'],
        }}
      />
    ),
    answer: (x) =>
      [
        [255, 99, 71],
        [51, 153, 255],
        [0, 128, 0],
        [153, 0, 102],
      ][Math.floor(x / 16)],
  },
  {
    name: 'Nested structs',
    view: () => (
      <ShaderView
        shader={returning(
          'vec4f(outer.inner.turn * at, outer.blue, 255) / 255',
          `struct Inner { @align(64) turn: mat2x2f }
           struct Outer { blue: f32, inner: Inner }
           @group(0) @binding(0) var<uniform> outer: Outer;`,
        )}
        input={{ outer: { blue: 90, inner: { turn: [0, 4, 4, 0] } } }}
      />
    ),
    answer: (x, y) => [y * 4, x * 4, 90],
  },
  {
    name: 'Overrides',
    view: () => (
      <ShaderView
        shader={returning(
          'vec4f(at.x * slope, 90, 200, 255) / 255',
          'override slope = 1.0; override unused = 0;',
        )}
        input={{ slope: 4, unused: 1 }}
      />
    ),
    answer: (x) => [x * 4, 90, 200],
  },
  {
    name: 'Transparency',
    view: () => <ShaderView shader={returning('vec4f(1, 0, 0, 1) * at.x / 63')} clearColor="blue" />,
    answer: (x) => [(x / 63) * 255, 0, (1 - x / 63) * 255],
  },
  {
    name: 'sRGB encoding',
    view: () => <ShaderView srgbEncoding shader={returning('vec4f(vec3f(at.x / 63), 1)')} />,
    answer: (x) => grey(255 * encodeSrgb(x / 63)),
  },
  { name: 'HDR canvas', view: () => <ShaderView hdr shader={RAMPS} />, answer: ramps },
  { name: 'Multisampling', view: () => <ShaderView sampleCount={4} depth shader={RAMPS} />, answer: ramps },
  {
    name: 'Render pass',
    view: () => (
      <ShaderView
        passes={[{ name: 'first', shader: RAMPS }]}
        shader={returning(
          'textureLoad(first, vec2u(at), 0).bgra',
          '@group(0) @binding(0) var first: texture_2d<f32>;',
        )}
      />
    ),
    answer: (x, y) => [160, y * 4, x * 4],
  },
  {
    name: 'Compute pass',
    usesCompute: true,
    view: () => (
      <ShaderView
        passes={[
          {
            name: 'first',
            shader: `@group(0) @binding(0) var target2d: texture_storage_2d<rgba8unorm, write>;
              @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
                textureStore(target2d, id.xy, vec4f(f32(id.x ^ id.y) * 4, 120, 200, 255) / 255);
              }`,
          },
        ]}
        shader={returning(
          'textureLoad(first, vec2u(at), 0)',
          '@group(0) @binding(0) var first: texture_2d<f32>;',
        )}
      />
    ),
    answer: (x, y) => [(x ^ y) * 4, 120, 200],
  },
  {
    name: 'Mipmaps',
    view: () => (
      <ShaderView
        shader={returning(
          'textureSampleLevel(stripes, smoothly, in.uv, 1)',
          `@group(0) @binding(0) var stripes: texture_2d<f32>; ${SAMPLER}`,
        )}
        input={{
          stripes: {
            source: paint((x, y) => (x % 2 ? quarters(x / 2, y / 2) : grey(0)), SIDE * 2),
            mipmaps: true,
          },
        }}
      />
    ),
    answer: (x, y) => quarters(x, y).map((value) => value / 2),
  },
  {
    name: 'Cube map',
    view: () => (
      <ShaderView
        shader={returning(
          'textureSampleLevel(sky, smoothly, towards(i32(at.x) * 6 / 64), 1)',
          `@group(0) @binding(0) var sky: texture_cube<f32>; ${SAMPLER}
           fn towards(face: i32) -> vec3f { return vec3f(vec3(0, 1, 2) == vec3(face / 2)) * f32(1 - face % 2 * 2); }`,
        )}
        input={{ sky: { source: FACES.map((color) => paint(() => color, 8)), mipmaps: true } }}
      />
    ),
    answer: (x) => FACES[Math.floor((x * 6) / SIDE)],
  },
  {
    name: 'External texture',
    view: () => (
      <ShaderView
        shader={returning(
          'textureLoad(film, vec2u(at))',
          '@group(0) @binding(0) var film: texture_external;',
        )}
        input={{ film: paint(quarters) }}
      />
    ),
    answer: quarters,
  },
];
