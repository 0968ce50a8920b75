import { checkInteger, checkNumber } from '../../../model/checks';
import { locate } from '../../../model/errors';
import { clampRect, unionOf, wholeRect, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { isImageNode } from '../../core/images/sources';
import type { ImageNode, ImageSource } from '../../core/images/types';
import type { AnyOptions, KernelCall, KernelDefinition, Reduction } from './types';

export const MAX_SIDE = 2 ** 17;

/** An image that no kernel makes. */
export type Leaf = Exclude<ImageSource, ImageNode>;

interface Common {
  size: Size;
  inputs: Step[];
  label: string;
}

export type KernelStep = Common & { kernel: KernelDefinition<AnyOptions>; options: AnyOptions };

/** A node whose size is known, and which is not made of others. */
export type Step = KernelStep | (Common & { reduction: Reduction }) | (Common & { leaf: Leaf });

export function leavesOf(root: ImageSource): Leaf[] {
  const reached = new Set([root]);
  // A Set's iterator also visits what is added on the way.
  for (const source of reached)
    if (isImageNode(source)) (source as KernelCall).inputs.forEach((input) => reached.add(input));
  return [...reached].filter((source): source is Leaf => !isImageNode(source));
}

/** The steps of a graph, each after its inputs. The last is the root's. */
export function stepsOf(root: ImageSource, sizeOf: (leaf: Leaf) => Size): Step[] {
  const known = new Map<ImageSource, Step>();
  const steps: Step[] = [];

  function add(step: Step): Step {
    steps.push(step);
    return step;
  }

  function visit(source: ImageSource, outerLabel?: string): Step {
    const step =
      known.get(source) ??
      (isImageNode(source)
        ? lower(source as KernelCall, outerLabel)
        : add({ leaf: source, size: sizeOf(source), inputs: [], label: 'source' }));
    known.set(source, step);
    return step;
  }

  function lower({ definition, inputs: sources, options }: KernelCall, outerLabel?: string): Step {
    const inputs = sources.map((source) => visit(source, outerLabel));
    const label = outerLabel ?? options.label ?? definition.name;
    const sizes = inputs.map(({ size }) => size);
    if ('expand' in definition)
      return visit(
        inKernel(label, () => definition.expand(sources, options, sizes)),
        label,
      );
    if ('begin' in definition)
      return add({ reduction: definition, size: definition.size(sizes[0]), inputs, label });
    const size = inKernel(label, () => checkSize(definition.size?.(options, sizes) ?? sizes[0] ?? options));
    return add({ kernel: definition, options, size, inputs, label });
  }

  visit(root);
  return steps;
}

/** What each step must give for a part of the last. It stops at steps that are `done`. */
export function regionsOf(
  steps: readonly Step[],
  rect: Rect,
  isDone?: (step: Step) => boolean,
): Map<Step, Rect> {
  const regions = new Map([[steps[steps.length - 1], rect]]);
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const wanted = regions.get(step);
    if (!wanted || isDone?.(step)) continue;
    step.inputs.forEach((input, at) =>
      regions.set(input, unionOf(regions.get(input), clampRect(regionOf(step, wanted, at), input.size))),
    );
  }
  return regions;
}

export function inKernel<T>(label: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw locate(label, thrown, 'invalid-argument');
  }
}

export function regionOf(step: Step, rect: Rect, input: number): Rect {
  const whole = wholeRect(step.inputs[input].size);
  if (!('kernel' in step)) return whole;
  const { region, perPixel } = step.kernel;
  if (!region) return perPixel ? rect : whole;
  return inKernel(step.label, () => {
    const needed = region({ ...rect }, step.options, input);
    for (const key of ['x', 'y', 'width', 'height'] as const)
      checkNumber(`The region's ${key}`, needed?.[key]);
    return needed;
  });
}

function checkSize({ width, height }: Partial<Size>): Size {
  return {
    width: checkInteger('width', width, 1, MAX_SIDE),
    height: checkInteger('height', height, 1, MAX_SIDE),
  };
}
