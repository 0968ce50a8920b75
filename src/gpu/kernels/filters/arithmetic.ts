import { checkChoice, checkInteger, checkList, checkNumber, checkOptionNames } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { sameSize, sizeText, type Size } from '../../../model/geometry/size';
import { defineKernel } from '../definition/define';
import { MAX_SIDE } from '../graph/lower';
import type { Edge, Kernel, KernelOptions } from '../graph/types';
import { OPERATIONS, type Operation } from '../operations';
import type { AlphaMode } from './neighbourhood';

/** Pixel `at` of the result reads this input at `at * stride + offset`. */
export interface ImageOperand {
  /** Default: 1. */
  scale?: number;
  /** Default: 0, 0. */
  offset?: readonly [x: number, y: number];
  /** 0 repeats one row or column. Default: 1, 1. */
  stride?: readonly [x: number, y: number];
  /** Default: the kernel's `edge`. */
  edge?: Edge;
}

/** How two images are lined up and weighted. */
export interface ImageArithmeticOptions extends KernelOptions {
  /** How the first image is scaled and placed. Default: as it is. */
  a?: ImageOperand;
  /** How the second image is scaled and placed. Default: as it is. */
  b?: ImageOperand;
  /** Added to the result. Default: 0. */
  bias?: number;
  /** Default: `keep`, so that the difference of two photos is not transparent. */
  alpha?: AlphaMode;
}

export const IMAGE_ARITHMETIC = {
  add: /* @__PURE__ */ defineArithmetic('add'),
  subtract: /* @__PURE__ */ defineArithmetic('subtract'),
  multiply: /* @__PURE__ */ defineArithmetic('multiply'),
  divide: /* @__PURE__ */ defineArithmetic('divide'),
};

function defineArithmetic(name: Operation): Kernel<ImageArithmeticOptions, ['a', 'b']> {
  return defineKernel<ImageArithmeticOptions, ['a', 'b']>({
    name,
    inputs: ['a', 'b'],
    defaults: { a: {}, b: {}, bias: 0, alpha: 'keep' },
    check(options) {
      operandsOf(options);
      checkNumber('bias', options.bias);
      checkChoice('alpha', options.alpha, ['keep', 'apply']);
    },
    perPixel: true,
    shader: (options) => shaderFor(name, options),
    values(options) {
      const [first, second] = operandsOf(options);
      return {
        firstPlace: [...first.offset, ...first.stride],
        firstScale: first.scale,
        secondPlace: [...second.offset, ...second.stride],
        secondScale: second.scale,
        bias: options.bias,
      };
    },
    size: sizeOf,
    edge: (options, input) => operandsOf(options)[input].edge,
    region({ x, y, width, height }, options, input) {
      const { offset, stride } = operandsOf(options)[input];
      return {
        x: x * stride[0] + offset[0],
        y: y * stride[1] + offset[1],
        width: (width - 1) * stride[0] + 1,
        height: (height - 1) * stride[1] + 1,
      };
    },
  });
}

/** It has only the terms that the options give. */
function shaderFor(operation: Operation, { a = {}, b = {}, bias, alpha }: ImageArithmeticOptions): string {
  const isPlaced = ({ offset, stride }: ImageOperand): boolean => Boolean(offset ?? stride);
  const declare = (name: string, operand: ImageOperand): string =>
    (isPlaced(operand) ? `var<uniform> ${name}Place: vec4i;` : '') +
    (operand.scale === undefined ? '' : `var<uniform> ${name}Scale: f32;`);
  const place = (name: string, operand: ImageOperand): string =>
    isPlaced(operand) ? `at * ${name}Place.zw + ${name}Place.xy` : 'at';
  const scale = (name: string, operand: ImageOperand): string =>
    operand.scale === undefined ? '' : ` * ${name}Scale`;
  return `
    ${declare('first', a)}
    ${declare('second', b)}
    ${bias ? 'var<uniform> bias: f32;' : ''}
    fn pixel(at: vec2i) -> vec4f {
      let color = a(${place('first', a)});
      let left = color${scale('first', a)};
      let right = b(${place('second', b)})${scale('second', b)};
      let result = ${OPERATIONS[operation]}${bias ? ' + bias' : ''};
      return ${alpha === 'keep' ? 'vec4f(result.rgb, color.a)' : 'result'};
    }`;
}

function operandsOf(options: ImageArithmeticOptions) {
  return (['a', 'b'] as const).map((name) => {
    const given = checkOptionNames(name, options[name] ?? {}, ['scale', 'offset', 'stride', 'edge']);
    const { scale = 1, offset = [0, 0], stride = [1, 1], edge = options.edge ?? 'clamp' } = given;
    return {
      scale: checkNumber(`${name}.scale`, scale),
      offset: checkList(`${name}.offset`, offset, 2, (path, value) =>
        checkInteger(path, value, -MAX_SIDE, MAX_SIDE),
      ),
      stride: checkList(`${name}.stride`, stride, 2, (path, value) => checkInteger(path, value, 0, 4096)),
      edge: checkChoice<Edge>(`${name}.edge`, edge, ['clamp', 'zero']),
    };
  });
}

/** The result has a pixel for each stride of `a`. Where `a` repeats, `b` decides. */
function sizeOf(options: ImageArithmeticOptions, sizes: Size[]): Size {
  const [a, b] = operandsOf(options).map(({ stride }, input) => ({
    width: stride[0] && Math.ceil(sizes[input].width / stride[0]),
    height: stride[1] && Math.ceil(sizes[input].height / stride[1]),
  }));
  const isPlaced =
    options.edge || [options.a, options.b].some((given) => given?.offset || given?.stride || given?.edge);
  if (isPlaced || sameSize(a, b) || b.width * b.height === 1)
    return { width: a.width || b.width || 1, height: a.height || b.height || 1 };
  throw new GpuViewError(
    'invalid-argument',
    `a is ${sizeText(a)} and b is ${sizeText(b)}. Resize one, or place b with an offset, a stride or an edge.`,
  );
}
