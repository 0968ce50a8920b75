import { checkChoice, checkInteger, checkList, checkNumber, checkOptionNames } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { inStep } from '../../core/passes/steps';
import type { Edge } from '../graph/types';
import { OPERATIONS, type Operation } from '../operations';
import { checkShape, checkTensor, countOf, TensorNode, type Shape, type TensorSource } from './tensor';

/** Which part of a tensor takes part: from the offsets to its end, in strides. */
export interface TensorOperand {
  /** Default: 1. */
  scale?: number;
  /** Default: 0, 0. */
  offset?: readonly [x: number, y: number];
  /** 0 repeats one row, column or channel. Default: 1, 1, 1. */
  stride?: readonly [x: number, y: number, channel?: number];
  /** Default: 0. */
  channelOffset?: number;
  /** What is read beyond the rows and columns. With one, `offset` may be negative and `shape` larger. Default: neither may. */
  edge?: Edge;
}

/** How two tensors are lined up and weighted. */
export interface TensorArithmeticOptions {
  /** Which part of the first tensor is used, and its scale. Default: all, as it is. */
  a?: TensorOperand;
  /** The same for the second. */
  b?: TensorOperand;
  /** Added to the result. Default: 0. */
  bias?: number;
  /** For a result that uses only the start of each operand. Default: the two broadcast together. */
  shape?: Shape;
  /** Names the step in errors. */
  label?: string;
}

const MOST_OFFSET = 2 ** 20;

const shaderFor = (operation: Operation): string => `
struct Operand { start: vec4i, strides: vec4i, last: vec4i, pitches: vec4i, scale: f32, isZeroOutside: u32 }
struct Work { a: Operand, b: Operand, shape: vec4u, count: u32, bias: f32 }
@group(0) @binding(0) var<uniform> work: Work;
@group(0) @binding(1) var<storage> a: array<f32>;
@group(0) @binding(2) var<storage> b: array<f32>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;
fn indexIn(operand: Operand, place: vec4i) -> i32 {
  return dot(clamp(operand.start + place * operand.strides, vec4i(), operand.last), operand.pitches);
}
fn scaled(operand: Operand, place: vec4i, value: f32) -> f32 {
  let wanted = operand.start + place * operand.strides;
  let isZero = operand.isZeroOutside == 1 && (any(wanted < vec4i()) || any(wanted > operand.last));
  return select(value * operand.scale, 0, isZero);
}
@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
  let at = elementOf(id, workgroups);
  if (at >= work.count) { return; }
  let place = vec4i(placeOf(at, work.shape));
  let left = scaled(work.a, place, a[indexIn(work.a, place)]);
  let right = scaled(work.b, place, b[indexIn(work.b, place)]);
  result[at] = ${OPERATIONS[operation]} + work.bias;
}`;

export function combineTensors(
  operation: Operation,
  a: TensorSource,
  b: TensorSource,
  options: TensorArithmeticOptions = {},
): TensorNode {
  const label = options?.label ?? operation;
  return inStep(label, () => {
    checkOptionNames('options', options, ['a', 'b', 'bias', 'shape', 'label']);
    const [left, right] = [sliceOf('a', a, options.a), sliceOf('b', b, options.b)];
    const shape = checkShape(
      'shape',
      options.shape ?? left.sides.map((side, axis) => Math.max(side, right.sides[axis])),
    );
    const fills = ({ sides, isEndless }: typeof left): boolean =>
      sides.every((side, axis) => side === 1 || side >= shape[axis] || isEndless[axis]);
    if (!fills(left) || !fills(right)) {
      const goal = options.shape
        ? `fill the shape ${shape.join(' × ')}`
        : 'broadcast: each side must be equal, or 1';
      throw new GpuViewError(
        'invalid-argument',
        `a is ${left.sides.join(' × ')} and b is ${right.sides.join(' × ')}, which do not ${goal}.`,
      );
    }
    const work = {
      a: left.operand,
      b: right.operand,
      shape,
      count: countOf(shape),
      bias: checkNumber('bias', options.bias ?? 0),
    };
    return new TensorNode(
      shape,
      [a, b],
      (recorder, [a, b], result) =>
        recorder.run(shaderFor(operation), 'main', { work, a, b, result }, work.count),
      label,
    );
  });
}

function sliceOf(name: string, tensor: TensorSource, options: TensorOperand = {}) {
  const shape = checkTensor(name, tensor);
  const {
    scale = 1,
    offset = [0, 0],
    stride = [1, 1],
    channelOffset = 0,
    edge,
  } = checkOptionNames(name, options, ['scale', 'offset', 'stride', 'channelOffset', 'edge']);
  if (edge !== undefined) checkChoice(`${name}.edge`, edge, ['clamp', 'zero']);
  const checkOffset = (path: string, value: unknown, side: number): number =>
    edge ? checkInteger(path, value, -MOST_OFFSET, MOST_OFFSET) : checkInteger(path, value, 0, side - 1);
  const [x, y] = checkList(`${name}.offset`, offset, 2, (_, value) => value);
  const starts = [
    0,
    checkOffset(`${name}.offset[1]`, y, shape[1]),
    checkOffset(`${name}.offset[0]`, x, shape[2]),
    checkInteger(`${name}.channelOffset`, channelOffset, 0, shape[3] - 1),
  ];
  const [across, down, deep = 1] = checkList(
    `${name}.stride`,
    stride,
    stride?.length === 3 ? 3 : 2,
    (path, value) => checkInteger(path, value, 0),
  );
  const strides = [1, down, across, deep];
  const isEndless = [false, edge !== undefined, edge !== undefined, false];
  const sides = shape.map((side, axis) =>
    strides[axis] ? Math.ceil((side - (isEndless[axis] ? 0 : starts[axis])) / strides[axis]) : 1,
  );
  const pitches = shape.map((_, axis) => countOf(shape.slice(axis + 1)));
  return {
    sides,
    isEndless,
    operand: {
      start: starts,
      strides: strides.map((step, axis) => (sides[axis] === 1 && !isEndless[axis] ? 0 : step)),
      last: shape.map((side) => side - 1),
      pitches,
      isZeroOutside: Number(edge === 'zero'),
      scale: checkNumber(`${name}.scale`, scale),
    },
  };
}
