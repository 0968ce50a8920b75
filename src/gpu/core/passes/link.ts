import { roundUp } from '../../../model/bytes';
import { wholeRect } from '../../../model/geometry/rect';
import type { DataType, Variable } from '../wgsl/types';
import { Carrier } from './carrier';
import type { Pass } from './fuse';
import { isCopied, renameStage, type Stage } from './stage';
import { regionOf, type FunctionStep, type Input, type Step } from './steps';

/** A variable of one of a pass's steps. */
export interface Parameter {
  step: FunctionStep;
  variable: Variable;
}

/** A pass as one shader. It binds its uniform, a texture for each read, the resources, and a sampler if it filters. */
export interface Linked {
  code: string;
  /** Its sizes are filled in. It opens with a `vec4i` for the target and for each read, to say where each texture lies in its image. */
  uniform: Uint8Array<ArrayBuffer>;
  /** The steps' own uniforms, and where each lies in that. */
  members: (Parameter & { offset: number })[];
  resources: Parameter[];
  filters: boolean;
}

const COLOR: DataType = { kind: 'vector', name: 'vec4f', scalar: 'f32', length: 4, size: 16 };
const PAIR: DataType = { kind: 'vector', name: 'vec2i', scalar: 'i32', length: 2, size: 8 };

/** To a compiler, a uniform that was carried could differ from pixel to pixel. */
const NEEDS_UNIFORM_FLOW = /\b(textureSample(Bias|Compare)?|dpd[xy]\w*|fwidth\w*)\s*\(/;

/** Joins the steps of a pass. Each one's names get a prefix, and all their uniforms share one buffer. */
export function link({ stages, reads }: Pass): Linked {
  const sized: Step[] = [...reads, ...stages.map(({ step }) => step)];
  const lines: string[] = [];
  const opening: string[] = [];
  const fields = [`origins: array<vec4i, ${reads.length + 1}>`, `sizes: array<vec4i, ${sized.length}>`];
  const members: Linked['members'] = [];
  const resources: Parameter[] = [];
  const carrier = new Carrier();
  let byteLength = 16 * (reads.length + 1 + sized.length);

  const filtered = stages.flatMap(({ step }) => step.inputs).filter((input) => input.reads === 'filtered');
  // Firefox cannot load a texture in one stage and filter it in the other.
  const isOnePixel = (step: Step): boolean =>
    step.size.width * step.size.height === 1 && filtered.every((input) => input.step !== step);
  const sizeOf = (step: Step): string => `gpuViews.sizes[${sized.indexOf(step)}].xy`;
  const prefixOf = (step: Step): string => `k${sized.indexOf(step) - reads.length}_`;
  const callOf = (step: FunctionStep): string => prefixOf(step) + (step.entry ?? 'pixel');

  function declareCopy(
    name: string,
    typeName: string,
    uniform: string,
    type: DataType,
    read?: Set<string>,
  ): void {
    lines.push(`var<private> ${name}: ${typeName};`);
    opening.push(...carrier.copy(name, uniform, type, read));
  }

  function declareRead(step: Step, index: number): void {
    if (isOnePixel(step))
      declareCopy(
        `gpuViewsPixel${index}`,
        COLOR.name,
        `textureLoad(gpuViewsRead${index}, vec2i(), 0)`,
        COLOR,
      );
    else declareCopy(`gpuViewsOrigin${index}`, PAIR.name, `gpuViews.origins[${index + 1}].xy`, PAIR);
    lines.push(`@group(0) @binding(${index + 1}) var gpuViewsRead${index}: texture_2d<f32>;`);
    // An automatic layout leaves out what is never mentioned.
    opening.push(`_ = gpuViewsRead${index};`);
  }

  function declareInput(reader: FunctionStep, input: Input): void {
    const name = prefixOf(reader) + input.name;
    const read = reads.indexOf(input.step);
    if (input.reads === 'filtered') {
      lines.push(
        `fn ${name}(uv: vec2f) -> vec4f { return textureSampleLevel(gpuViewsRead${read}, gpuViewsSampler, uv, 0); }`,
      );
      return;
    }
    const texel = isOnePixel(input.step)
      ? `gpuViewsPixel${read}`
      : `textureLoad(gpuViewsRead${read}, inside - gpuViewsOrigin${read}, 0)`;
    const value = read < 0 ? `${callOf(input.step as FunctionStep)}(inside)` : texel;
    lines.push(`fn ${name}Size() -> vec2i { return ${sizeOf(input.step)}; }
fn ${name}(at: vec2i) -> vec4f {
  let inside = ${staysInside(reader, input) ? 'at' : `clamp(at, vec2i(), ${name}Size() - 1)`};
  return ${input.isZeroOutside ? `select(vec4f(), ${value}, all(inside == at))` : value};
}`);
  }

  function declareVariable({ step, reached }: Stage, variable: Variable): void {
    const name = prefixOf(step) + variable.name;
    if (variable.kind === 'buffer' && variable.space === 'uniform') {
      const size = roundUp(variable.type.size, 16);
      fields.push(`@align(16) @size(${size}) ${name}: ${name}_type`);
      members.push({ step, variable, offset: byteLength });
      byteLength += size;
      if (isCopied(variable))
        declareCopy(name, `${name}_type`, `gpuViews.${name}`, variable.type, reached.get(variable.name));
      return;
    }
    resources.push({ step, variable });
    const space = variable.kind === 'buffer' ? `<storage, ${variable.writable ? 'read_write' : 'read'}>` : '';
    lines.push(`@group(0) @binding(${reads.length + resources.length}) var${space} ${name}: ${name}_type;`);
    opening.push(`_ = ${space ? '&' : ''}${name};`);
  }

  declareCopy('gpuViewsOrigin', PAIR.name, 'gpuViews.origins[0].xy', PAIR);
  reads.forEach(declareRead);
  for (const stage of stages) {
    const { step, text, variables } = stage;
    lines.push(renameStage(stage, prefixOf(step)));
    if (!/\bfn outputSize\b/.test(text))
      lines.push(`fn ${prefixOf(step)}outputSize() -> vec2i { return ${sizeOf(step)}; }`);
    for (const input of step.inputs) declareInput(step, input);
    for (const variable of variables) declareVariable(stage, variable);
  }
  const filters = filtered.length > 0;
  if (filters) {
    lines.push(`@group(0) @binding(${reads.length + resources.length + 1}) var gpuViewsSampler: sampler;`);
    opening.push('_ = gpuViewsSampler;');
  }
  if (stages.some(({ text }) => NEEDS_UNIFORM_FLOW.test(text)))
    lines.unshift('diagnostic(off, derivative_uniformity);');

  const code = `${lines.join('\n')}
struct GpuViews { ${fields.join(', ')} }
@group(0) @binding(0) var<uniform> gpuViews: GpuViews;
${carrier.vertexStage()}
@fragment fn gpuViewsMain(in: GpuViewsVertex) -> @location(0) vec4f {
  ${opening.join('\n  ')}
  return ${callOf(stages[0].step)}(vec2i(in.position.xy) + gpuViewsOrigin);
}`;
  const uniform = new Uint8Array(byteLength);
  const sizes = sized.flatMap(({ size }) => [size.width, size.height, 0, 0]);
  new Int32Array(uniform.buffer).set(sizes, 4 * (reads.length + 1));
  return { code, uniform, members, resources, filters };
}

/** Whether a per-pixel step never reads beyond this input, so that it needs no edge handling. */
function staysInside(reader: FunctionStep, input: Input): boolean {
  const { x, y, width, height } = regionOf(input, wholeRect(reader.size));
  const { size } = input.step;
  return input.reads === 'once' && x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height;
}
