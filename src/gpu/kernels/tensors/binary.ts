import {
  checkChoice,
  checkInteger,
  checkList,
  checkNumber,
  checkOptionNames,
  isList,
} from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { inStep } from '../../core/passes/steps';
import type { Edge } from '../graph/types';
import binary from './binary.wgsl?raw';
import { checkTensor, countOf, TensorNode, type Shape, type TensorSource } from './tensor';
import { checkWeights } from './weights';

/** One number for all channels, or one for each. */
type PerChannel = number | ArrayLike<number>;
type Pair = number | readonly [across: number, down: number];

/** The weights of a binary layer, and what is done before and after them. */
export interface BinaryLayerOptions {
  /** One bit each, [output][kernel height][kernel width][ceil(inputs / 32)], lowest bit first. 1 is +1 and 0 is −1. */
  weights: Uint32Array;
  /** How many channels the result has. */
  outputChannels: number;
  /**
   * `weights` takes the input as it is. `xnor` makes it −1 below zero and otherwise +1. `and` makes it 1 above
   * zero and otherwise 0. Default: `weights`.
   */
  mode?: 'weights' | 'xnor' | 'and';
  /** The input is first `(x + inputBias) * inputScale`. Default: 0. */
  inputBias?: PerChannel;
  /** Default: 1. */
  inputScale?: PerChannel;
  /** The output is last `sum * outputScale + outputBias`. Default: 1. */
  outputScale?: PerChannel;
  /** Default: 0. */
  outputBias?: PerChannel;
  /** Names the step in errors. */
  label?: string;
}

/** A binary layer with a kernel that slides over its input. */
export interface BinaryConvolutionOptions extends BinaryLayerOptions {
  /** In pixels: one side, or across and down. */
  kernelSize: Pair;
  /** Default: 1. */
  stride?: Pair;
  /** `same` gives a pixel for each stride, padding evenly, and any odd pixel after. Default: `valid`. */
  padding?: 'valid' | 'same';
  /** What padding holds: nothing, or with `clamp` the nearest pixel. Default: `zero`. */
  edge?: Edge;
}

const MODES = ['weights', 'xnor', 'and'];
const LAYER_OPTIONS = [
  'weights',
  'outputChannels',
  'mode',
  'inputBias',
  'inputScale',
  'outputScale',
  'outputBias',
  'label',
];

/** A convolution whose weights are +1 or −1. */
export function binaryConvolution(input: TensorSource, options: BinaryConvolutionOptions): TensorNode {
  const label = options?.label ?? 'binaryConvolution';
  return inStep(label, () =>
    createLayer(
      input,
      checkOptionNames('options', options, [...LAYER_OPTIONS, 'kernelSize', 'stride', 'padding', 'edge']),
      label,
    ),
  );
}

/** A binary convolution whose window is the whole input. The result is batch × 1 × 1 × `outputChannels`. */
export function binaryFullyConnected(input: TensorSource, options: BinaryLayerOptions): TensorNode {
  const label = options?.label ?? 'binaryFullyConnected';
  return inStep(label, () => {
    const [, height, width] = checkTensor('input', input);
    return createLayer(
      input,
      { ...checkOptionNames('options', options, LAYER_OPTIONS), kernelSize: [width, height] },
      label,
    );
  });
}

function createLayer(source: TensorSource, options: BinaryConvolutionOptions, label: string): TensorNode {
  const inputShape = checkTensor('input', source);
  const [batch, height, width, channels] = inputShape;
  const outputs = checkInteger('outputChannels', options.outputChannels, 1);
  const mode = MODES.indexOf(checkChoice('mode', options.mode ?? 'weights', MODES));
  const [window, stride] = [
    checkPair('kernelSize', options.kernelSize),
    checkPair('stride', options.stride ?? 1),
  ];
  const pads = checkChoice('padding', options.padding ?? 'valid', ['valid', 'same']) === 'same';
  if (!pads && (window[0] > width || window[1] > height)) {
    throw new GpuViewError(
      'invalid-argument',
      `kernelSize is ${window.join(' × ')}, larger than the ${width} × ${height} input. Use the padding "same".`,
    );
  }
  const weights = checkWeights(options.weights, outputs, window, channels);
  const inputTerms = termsOf('input', options.inputScale, options.inputBias, channels);
  const outputTerms = termsOf('output', options.outputScale, options.outputBias, outputs);

  const sides = [width, height].map((side, axis) =>
    Math.ceil((pads ? side : side - window[axis] + 1) / stride[axis]),
  );
  const padding = [width, height].map(
    (side, axis) => Math.max(0, (sides[axis] - 1) * stride[axis] + window[axis] - side) >> 1,
  );
  const shape: Shape = [batch, sides[1], sides[0], outputs];
  const layer = { inputShape, shape, window, stride, padding, words: Math.ceil(channels / 32) };
  const clamps = checkChoice('edge', options.edge ?? 'zero', ['zero', 'clamp']) === 'clamp';
  const code = `const MODE = ${mode};\nconst CLAMPS = ${clamps};\n${binary}`;

  return new TensorNode(
    shape,
    [source],
    (recorder, [input], result) => {
      const count = batch * height * width * (MODES[mode] === 'weights' ? channels : layer.words);
      const prepared = recorder.allocate(count);
      recorder.run(code, 'prepare', { layer, input, terms: inputTerms, prepared }, count);
      recorder.run(
        code,
        'convolve',
        { layer, prepared, weights, terms: outputTerms, result },
        countOf(shape),
      );
    },
    label,
  );
}

function checkPair(name: string, value: unknown): number[] {
  const check = (path: string, side: unknown): number => checkInteger(path, side, 1, 2 ** 30);
  return isList(value) ? checkList(name, value, 2, check) : [check(name, value), check(name, value)];
}

function termsOf(side: string, scale: PerChannel = 1, bias: PerChannel = 0, channels: number): ArrayBuffer {
  const terms = new Float32Array(channels * 2);
  Object.entries({ Scale: scale, Bias: bias }).forEach(([key, given], place) => {
    const values = isList(given)
      ? checkList(side + key, given, channels, checkNumber)
      : [checkNumber(side + key, given)];
    for (let channel = 0; channel < channels; channel++)
      terms[channel * 2 + place] = values[channel % values.length];
  });
  return terms.buffer;
}
