import type { ImageNode, ImageSource } from '../core/images/types';
import { IMAGE_ARITHMETIC, type ImageArithmeticOptions } from './filters/arithmetic';
import type { Operation } from './operations';
import { combineTensors, type TensorArithmeticOptions } from './tensors/arithmetic';
import { isTensor, type TensorNode, type TensorSource } from './tensors/tensor';

/** Combines two images, or two tensors: `a * a.scale ∘ b * b.scale + bias`. */
export interface Arithmetic {
  /** Combines two images pixel by pixel, or two tensors value by value. */
  (a: ImageSource, b: ImageSource, options?: ImageArithmeticOptions): ImageNode;
  /** Combines two images pixel by pixel, or two tensors value by value. */
  (a: TensorSource, b: TensorSource, options?: TensorArithmeticOptions): TensorNode;
}

/** The sum of two images or two tensors, each with its own scale, and a bias. */
export const add = /* @__PURE__ */ arithmetic('add');
/** `a` less `b`, for two images or two tensors, each with its own scale, and a bias. */
export const subtract = /* @__PURE__ */ arithmetic('subtract');
/** The product of two images or two tensors, each with its own scale, and a bias. */
export const multiply = /* @__PURE__ */ arithmetic('multiply');
/** `a` over `b`, for two images or two tensors. Dividing by zero gives 0. */
export const divide = /* @__PURE__ */ arithmetic('divide');

function arithmetic(operation: Operation): Arithmetic {
  return ((a: ImageSource | TensorSource, b: never, options: never) =>
    isTensor(a)
      ? combineTensors(operation, a, b, options)
      : IMAGE_ARITHMETIC[operation](a, b, options)) as Arithmetic;
}
