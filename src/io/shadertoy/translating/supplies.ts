// The values of the uniforms and varyings that a shader need not be given.
import { numeric, type NumericType } from '../../glsl/typing/types';

export interface Supply {
  type: NumericType;
  /** WGSL, in the entry point, where `gl_pixel` is the fragment's place from the bottom left. */
  code: string;
}

const vector = (rows: number, code: string): Supply => ({ type: numeric('float', rows), code });

const TIME = vector(1, 'view.time');
const DELTA_TIME = vector(1, 'view.deltaTime');
const FRAME: Supply = { type: numeric('int'), code: 'i32(view.frame)' };
const RESOLUTION = vector(4, 'vec4f(view.size, 1, 1)');
const DATE = vector(4, 'view.date');
const UV = vector(4, 'vec4f(gl_pixel / view.size, 0, 1)');

const upward = (point: string): string => `vec2f(${point}.x, view.size.y - ${point}.y)`;
const POINTER = `select(${upward('view.pointer')}, vec2f(0), all(view.pointer == vec2f(0)))`;

/** xy is where the pointer was last dragged to, and zw where it was pressed. z is negative once it is up, and w after one frame. */
const MOUSE = vector(
  4,
  `floor(vec4f(${upward('view.dragPoint')}, ${upward('view.pressPoint')})) * min(f32(view.presses), 1) *
    vec4f(1, 1, select(-1f, 1f, view.buttons != 0), select(-1f, 1f, view.isNewPress != 0))`,
);

/** The direction of a texel of a cube's face, as WebGL and WebGPU both lay faces out. */
const RAY_DIRECTION = vector(
  3,
  `normalize(array(
    vec3f(1, -gl_face.y, -gl_face.x), vec3f(-1, -gl_face.y, gl_face.x),
    vec3f(gl_face.x, 1, gl_face.y), vec3f(gl_face.x, -1, -gl_face.y),
    vec3f(gl_face.x, -gl_face.y, 1), vec3f(-gl_face.x, -gl_face.y, -1))[gl_in.layer])`,
);

export const SHADERTOY_SUPPLIES = new Map<string, Supply>([
  ['gl_FragCoord', vector(4, 'vec4f(gl_pixel, 0.5, 1)')],
  ['gl_RayDirection', RAY_DIRECTION],
  ['iResolution', RESOLUTION],
  ['iTime', TIME],
  ['iGlobalTime', TIME],
  ['iTimeDelta', DELTA_TIME],
  ['iFrameRate', vector(1, 'select(60, 1 / view.deltaTime, view.deltaTime > 0)')],
  ['iSampleRate', vector(1, '44100f')],
  ['iFrame', FRAME],
  ['iMouse', MOUSE],
  ['iDate', DATE],
]);

/** For a shader with a `main`: the names of The Book of Shaders, and of GLSL Sandbox. */
export const WEBGL_SUPPLIES = new Map<string, Supply>([
  ...SHADERTOY_SUPPLIES,
  ['u_resolution', RESOLUTION],
  ['u_time', TIME],
  ['u_delta', DELTA_TIME],
  ['u_frame', FRAME],
  ['u_date', DATE],
  ['u_mouse', vector(4, `vec4f(${POINTER}, 0, 0)`)],
  ['resolution', RESOLUTION],
  ['time', TIME],
  ['mouse', vector(4, `vec4f(${POINTER} / view.size, 0, 0)`)],
  ['surfacePosition', vector(2, '(gl_pixel - view.size / 2) / view.size.y')],
]);

/** A varying is filled if its name says that it is a texture coordinate. */
export function supplyOfVarying(name: string): Supply | undefined {
  return /uv|tex\w*coord|^v_?st$/i.test(name) ? UV : undefined;
}
