import { roundUp } from '../../../model/bytes';
import { wholeRect } from '../../../model/geometry/rect';
import { resolveColor } from '../../core/color';
import { packVariable } from '../../core/programs/values';
import type { Declaration } from '../../core/wgsl/outline';
import { valueAt } from '../../core/wgsl/pack';
import type { DataType } from '../../core/wgsl/types';
import { declareGamut, inputsOf, isArgument, renamed } from '../graph/source';
import { inKernel, regionOf, type KernelStep, type Step } from '../graph/steps';
import { Carrier } from './carrier';
import type { Pass, Stage } from './fuse';

/** A pass as one shader. It binds the uniforms, then a texture for each read, then the storage. */
export interface Linked {
  code: string;
  /** It opens with a `vec4i` for the target and for each read, to say where each texture lies in its image. */
  uniforms: Uint8Array<ArrayBuffer>;
  storage: Uint8Array<ArrayBuffer>[];
}

const COLOR: DataType = { kind: 'vector', name: 'vec4f', scalar: 'f32', length: 4, size: 16 };
const PAIR: DataType = { kind: 'vector', name: 'vec2i', scalar: 'i32', length: 2, size: 8 };

/** Joins the kernels of a pass. Each one's names get a prefix, and all their uniforms share one buffer. */
export function link(device: GPUDevice, { stages, reads, isWideGamut = false }: Pass): Linked {
  const sized: Step[] = [...reads, ...stages.map(({ step }) => step)];
  const lines = [declareGamut(isWideGamut)];
  const opening: string[] = [];
  const members = [`origins: array<vec4i, ${reads.length + 1}>`, `sizes: array<vec4i, ${sized.length}>`];
  const sizes = new Int32Array(sized.flatMap(({ size }) => [size.width, size.height, 0, 0]));
  const parts = [new Uint8Array((reads.length + 1) * 16), new Uint8Array(sizes.buffer)];
  const storage: Linked['storage'] = [];
  const sizeOf = (step: Step): string => `gpuViews.sizes[${sized.indexOf(step)}].xy`;
  const carrier = new Carrier();

  function declareUniform(name: string, typeName: string, uniform: string, type: DataType): void {
    lines.push(`var<private> ${name}: ${typeName};`);
    opening.push(`${name} = ${carrier.carry(uniform, type)};`);
  }

  declareUniform('gpuViewsOrigin', PAIR.name, 'gpuViews.origins[0].xy', PAIR);
  reads.forEach((step, index) => {
    if (isOnePixel(step))
      declareUniform(
        `gpuViewsPixel${index}`,
        COLOR.name,
        `textureLoad(gpuViewsRead${index}, vec2i(), 0)`,
        COLOR,
      );
    else declareUniform(`gpuViewsOrigin${index}`, PAIR.name, `gpuViews.origins[${index + 1}].xy`, PAIR);
    lines.push(`@group(0) @binding(${index + 1}) var gpuViewsRead${index}: texture_2d<f32>;`);
    // An automatic layout leaves out what is never mentioned.
    opening.push(`_ = gpuViewsRead${index};`);
  });

  function declareInputs({ step }: Stage, prefix: string): string[] {
    const { kernel, options, inputs } = step;
    lines.push(`fn ${prefix}outputSize() -> vec2i { return ${sizeOf(step)}; }`);
    return inputsOf(kernel).flatMap((name, index) => {
      const read = reads.indexOf(inputs[index]);
      const fromTexture = isOnePixel(inputs[index])
        ? `gpuViewsPixel${read}`
        : `textureLoad(gpuViewsRead${read}, inside - gpuViewsOrigin${read}, 0)`;
      const value = read < 0 ? `k${sized.indexOf(inputs[index]) - reads.length}_pixel(inside)` : fromTexture;
      const isZero = (kernel.edge?.(options, index) ?? options.edge) === 'zero';
      const inside = staysInside(step, index) ? 'at' : `clamp(at, vec2i(), ${prefix}${name}Size() - 1)`;
      lines.push(`fn ${prefix}${name}Size() -> vec2i { return ${sizeOf(inputs[index])}; }
fn ${prefix}${name}(at: vec2i) -> vec4f {
  let inside = ${inside};
  return ${isZero ? `select(vec4f(), ${value}, all(inside == at))` : value};
}`);
      return [name, `${name}Size`];
    });
  }

  function declareStage(stage: Stage, prefix: string): void {
    const { step, outline, variables } = stage;
    const names = new Set([...outline.keys(), ...declareInputs(stage, prefix), 'outputSize']);
    const values =
      step.kernel.values?.(
        step.options,
        step.inputs.map(({ size }) => size),
      ) ?? step.options;
    for (const declaration of outline.values())
      if (!isArgument(declaration)) lines.push(renamed(declaration.tokens, names, prefix));

    for (const variable of variables) {
      const { tokens } = outline.get(variable.name) as Declaration;
      const type = renamed(tokens.slice(tokens.findIndex(({ text }) => text === ':') + 1, -1), names, prefix);
      const name = prefix + variable.name;
      const bytes = packVariable(device, variable, valueAt(values, variable.name), {
        path: variable.name,
        resolveColor: (color, path) => resolveColor(path, color),
      });
      if (variable.space === 'storage') {
        lines.push(
          `@group(0) @binding(${reads.length + storage.push(bytes)}) var<storage> ${name}: ${type};`,
        );
        opening.push(`_ = &${name};`);
      } else {
        members.push(`@align(16) @size(${roundUp(bytes.length, 16)}) ${name}: ${type}`);
        parts.push(bytes);
        declareUniform(name, type, `gpuViews.${name}`, variable.type);
      }
    }
  }

  stages.forEach((stage, index) => inKernel(stage.step.label, () => declareStage(stage, `k${index}_`)));
  const code = `${lines.join('\n')}
struct GpuViews { ${members.join(', ')} }
@group(0) @binding(0) var<uniform> gpuViews: GpuViews;
${carrier.vertexStage()}
@fragment fn gpuViewsMain(in: GpuViewsVertex) -> @location(0) vec4f {
  ${opening.join('\n  ')}
  return k0_pixel(vec2i(in.position.xy) + gpuViewsOrigin);
}`;
  return { code, uniforms: joinAligned(parts), storage };
}

function isOnePixel({ size }: Step): boolean {
  return size.width * size.height === 1;
}

/** Whether a per-pixel kernel never reads beyond this input, so that it needs no edge handling. */
function staysInside(step: KernelStep, input: number): boolean {
  const { x, y, width, height } = regionOf(step, wholeRect(step.size), input);
  const { size } = step.inputs[input];
  return (
    step.kernel.perPixel === true && x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height
  );
}

function joinAligned(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + roundUp(part.length, 16), 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += roundUp(part.length, 16);
  }
  return joined;
}
