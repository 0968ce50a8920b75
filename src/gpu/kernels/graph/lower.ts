import { checkInteger, checkNumber } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { resolveColor } from '../../core/color';
import type { ImageSource } from '../../core/images/types';
import { withLibrary } from '../../core/library/library';
import {
  inStep,
  isLowerable,
  type FunctionStep,
  type Ground,
  type Input,
  type Step,
} from '../../core/passes/steps';
import { packVariable } from '../../core/programs/values';
import { valueAt } from '../../core/wgsl/pack';
import type { AnyOptions, Definition, KernelCall, KernelDefinition } from './types';

export const MAX_SIDE = 2 ** 17;

export function inputsOf({ inputs = ['image'] }: Pick<Definition, 'inputs'>): readonly string[] {
  return inputs;
}

/** A kernel's WGSL with what it includes. */
export function sourceOf({ shader, include }: KernelDefinition<AnyOptions>, options: AnyOptions): string {
  const text = typeof shader === 'string' ? shader : shader(options);
  return include ? withLibrary(text, include) : text;
}

/** The step that gives a graph's result. Recipes are expanded, now that the sizes of their inputs are known. */
export function lowerGraph(root: KernelCall, { stepFor, isWideGamut }: Ground): Step {
  const known = new Map<ImageSource, Step>();

  function visit(source: ImageSource, outerLabel?: string): Step {
    const step =
      known.get(source) ??
      (isLowerable(source) ? lowerCall(source as KernelCall, outerLabel) : stepFor(source));
    known.set(source, step);
    return step;
  }

  function lowerCall({ definition, inputs: sources, options }: KernelCall, outerLabel?: string): Step {
    const steps = sources.map((source) => visit(source, outerLabel));
    const label = outerLabel ?? options.label ?? definition.name;
    const sizes = steps.map(({ size }) => size);
    if ('expand' in definition)
      return visit(
        inStep(label, () => definition.expand(sources, options, sizes)),
        label,
      );
    if ('shader' in definition)
      return inStep(label, () => functionStep(definition, options, steps, label, isWideGamut));
    const { begin, format } = definition;
    const inputs: Input[] = [{ name: 'image', step: steps[0], reads: 'texels' }];
    return { kind: 'reduction', label, size: definition.size(sizes[0]), inputs, begin, format };
  }

  return visit(root);
}

function functionStep(
  kernel: KernelDefinition<AnyOptions>,
  options: AnyOptions,
  steps: Step[],
  label: string,
  isWideGamut: boolean,
): FunctionStep {
  const { perPixel, region, format, isCheap, isKeptWhole } = kernel;
  const sizes = steps.map(({ size }) => size);
  const size = checkSize(kernel.size?.(options, sizes) ?? sizes[0] ?? options);
  const inputs = inputsOf(kernel).map((name, index): Input => ({
    name,
    step: steps[index],
    reads: perPixel ? 'once' : 'texels',
    isZeroOutside: (kernel.edge?.(options, index) ?? options.edge) === 'zero',
    region: region
      ? (rect) => inStep(label, () => checkRegion(region({ ...rect }, options, index)))
      : perPixel
        ? (rect) => rect
        : undefined,
  }));
  const source = sourceOf(kernel, options);
  const gamut = source.includes('gpuViewsIsWideGamut') ? `\nconst gpuViewsIsWideGamut = ${isWideGamut};` : '';
  return {
    kind: 'function',
    label,
    size,
    inputs,
    shader: source + gamut,
    format,
    isCheap,
    isKeptWhole,
    valueFor: packerOf(() => kernel.values?.(options, sizes) ?? options),
  };
}

/** A call never changes, so each of its values is packed once. */
function packerOf(valuesNow: () => object): FunctionStep['valueFor'] {
  const packed = new Map<string, Uint8Array<ArrayBuffer>>();
  let values: object | undefined;
  return (variable, device) => {
    const { name } = variable;
    if (variable.kind !== 'buffer' || variable.writable)
      throw new GpuViewError(
        'invalid-argument',
        `${name} is not a uniform or read-only storage. An image goes in inputs.`,
      );
    values ??= valuesNow();
    const how = { path: name, resolveColor: (color: string, path: string) => resolveColor(path, color) };
    const bytes = packed.get(name) ?? packVariable(device, variable, valueAt(values, name), how);
    packed.set(name, bytes);
    return bytes;
  };
}

function checkRegion(region: Rect): Rect {
  for (const key of ['x', 'y', 'width', 'height'] as const) checkNumber(`The region's ${key}`, region?.[key]);
  return region;
}

function checkSize({ width, height }: Partial<Size>): Size {
  return {
    width: checkInteger('width', width, 1, MAX_SIDE),
    height: checkInteger('height', height, 1, MAX_SIDE),
  };
}
