import { checkInteger, checkList } from '../../../model/checks';
import { isA } from '../../../model/classes';
import { GpuViewError, invalidArgument } from '../../../model/errors';

/** The four sides of a tensor. */
export type Shape = readonly [batch: number, height: number, width: number, channels: number];

/** Channels run fastest, then width, height and batch. */
export interface Tensor {
  /** Batch, height, width and channels. */
  shape: Shape;
  /** One value for each place in the shape. */
  data: Float32Array;
}

/** A tensor that is on the GPU already, in a storage buffer. */
export interface GpuTensor {
  /** Batch, height, width and channels. */
  shape: Shape;
  /** A storage buffer of 32-bit floats. */
  buffer: GPUBuffer;
}

/** What a tensor operation has to record with. */
export interface TensorRecorder {
  /** A buffer that lasts until the commands are submitted. */
  allocate(floats: number): GPUBuffer;
  /** Runs an entry point once for each of `count` elements, with values by name. */
  run(code: string, entry: string, values: Record<string, unknown>, count: number): void;
}

export type TensorOperation = (recorder: TensorRecorder, inputs: GPUBuffer[], result: GPUBuffer) => void;

/** An immutable description of a tensor that kernels compute. Nothing runs until it is read or encoded. */
export class TensorNode {
  /** Of its result: batch, height, width and channels. */
  readonly shape: Shape;

  /** @internal */
  constructor(
    shape: Shape,
    /** @internal */ readonly inputs: readonly TensorSource[],
    /** @internal */ readonly record: TensorOperation,
    /** @internal */ readonly label: string,
  ) {
    this.shape = Object.freeze(shape);
    checkCount('The result', shape);
    Object.freeze(this);
  }
}

/** A tensor in memory, on the GPU, or still to be computed. */
export type TensorSource = Tensor | GpuTensor | TensorNode;

const MAX_ELEMENTS = 2 ** 30;

export function isTensor(value: unknown): value is TensorSource {
  return typeof value === 'object' && value !== null && 'shape' in value;
}

export function countOf(shape: readonly number[]): number {
  return shape.reduce((product, side) => product * side, 1);
}

export function checkShape(name: string, shape: unknown): Shape {
  const [batch, height, width, channels] = checkList(name, shape, 4, (path, side) =>
    checkInteger(path, side, 1),
  );
  return checkCount(name, [batch, height, width, channels]);
}

/** Returns the tensor's shape, if its data fills it. */
export function checkTensor(name: string, tensor: unknown): Shape {
  if (!isTensor(tensor)) throw invalidArgument(name, 'a tensor: { shape, data }', tensor);
  if (tensor instanceof TensorNode) return tensor.shape;
  const shape = checkShape(`${name}.shape`, tensor.shape);
  const count = countOf(shape);
  if ('buffer' in tensor) {
    if (tensor.buffer?.size >= count * 4 && tensor.buffer.usage & GPUBufferUsage.STORAGE) return shape;
    throw invalidArgument(`${name}.buffer`, `a storage buffer of at least ${count * 4} bytes`, tensor.buffer);
  }
  if (isA(tensor.data, 'Float32Array') && tensor.data.length === count) return shape;
  throw invalidArgument(
    `${name}.data`,
    `a Float32Array of ${count}, for the shape ${shape.join(' × ')}`,
    tensor.data,
  );
}

function checkCount(name: string, shape: Shape): Shape {
  if (countOf(shape) <= MAX_ELEMENTS) return shape;
  throw new GpuViewError(
    'limit-exceeded',
    `${name} is ${shape.join(' × ')}, above the limit of ${MAX_ELEMENTS} values.`,
  );
}
