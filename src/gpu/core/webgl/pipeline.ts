import { hasDepth, hasStencil } from '../formats';
import { inputsOfEntry, outputsOfEntry } from '../wgsl/interface';
import { chooseEntry, getOutline, reachedFrom } from '../wgsl/outline';
import { evaluate, reflect } from '../wgsl/reflect';
import { layoutEntryOf, type GlBindGroupLayout, type GlPipelineLayout } from './bindings';
import { constantOf, GL, toComparison, type Context } from './context';
import { check, errorOf, needsWebGpu, toGpuError } from './errors';
import { glFormatOf, numberTypeOf } from './formats';
import { getProgram, GlShaderModule, type Program, type Stage } from './program';
import type { RenderStage } from './translator/translation';

export interface Attribute {
  location: number;
  slot: number;
  offset: number;
  /** In bytes, with `end` from the start of an element. */
  stride: number;
  end: number;
  isPerInstance: boolean;
  count: number;
  type: GLenum;
  number: string;
}

/** Equal for a pipeline, a pass and a bundle that fit each other. */
export function targetsKeyOf(
  colors: (GPUTextureFormat | null | undefined)[],
  depth: GPUTextureFormat | undefined,
  sampleCount = 1,
): string {
  return `[${colors.join().replace(/,+$/, '')}], ${depth ?? 'no depth'} and ${sampleCount} samples`;
}

const MODES = { 'point-list': 'points', 'line-list': 'lines', 'triangle-list': 'triangles' };
const EQUATIONS = { min: 'min', max: 'max' };
const STENCIL_OPERATIONS = {
  'increment-clamp': 'incr',
  'decrement-clamp': 'decr',
  'increment-wrap': 'incr-wrap',
  'decrement-wrap': 'decr-wrap',
};

/** The constant for a name of WebGPU's, which the table respells where WebGL's differs. */
function lookUp(spellings: Record<string, string>, name: string, otherwise = name): GLenum {
  return constantOf(spellings[name] ?? otherwise);
}

/** A `GPURenderPipeline`. */
export class GlRenderPipeline {
  label: string;
  /** What its shaders use. */
  readonly needs: GlBindGroupLayout[] = [];
  readonly targetsKey: string;
  readonly mode: GLenum;
  attributes: Attribute[] = [];
  /** For each target, its attachment if the shader writes it. */
  drawBuffers: GLenum[] = [];
  program: Program | undefined;
  /** Resolves when it has a program, or cannot have one. */
  readonly compiled: Promise<GPUError | undefined>;
  readonly #context: Context;
  readonly #layout: GlPipelineLayout | undefined;
  readonly #primitive: GPUPrimitiveState;
  readonly #depthStencil: GPUDepthStencilState | undefined;
  readonly #multisample: GPUMultisampleState;
  readonly #targets: (GPUColorTargetState | null | undefined)[];

  constructor(context: Context, descriptor: GPURenderPipelineDescriptor) {
    const { label = '', layout, primitive = {}, depthStencil, multisample = {}, fragment } = descriptor;
    this.label = label;
    this.#context = context;
    this.#layout = layout === 'auto' ? undefined : (layout as GPUPipelineLayout & GlPipelineLayout);
    [this.#primitive, this.#depthStencil, this.#multisample, this.#targets] = structuredClone([
      primitive,
      depthStencil,
      multisample,
      [...(fragment?.targets ?? [])],
    ]);
    const formats = this.#targets.map((target) => target?.format);
    this.targetsKey = targetsKeyOf(formats, depthStencil?.format, multisample.count);
    this.mode = lookUp(MODES, primitive.topology ?? 'triangle-list');
    this.compiled = this.#compile(descriptor).then(() => undefined, toGpuError);
  }

  getBindGroupLayout(index: number): GlBindGroupLayout {
    return this.#layout?.groups[index] ?? this.needs[index] ?? { label: '', entries: [] };
  }

  /** Sets all of WebGL's state that a pipeline has. */
  apply(stencilReference: number): void {
    const { gl } = this.#context;
    const { cullMode = 'none', frontFace } = this.#primitive;
    gl.useProgram((this.program as Program).handle);
    // Rows go the other way, which turns the winding round.
    gl.frontFace(frontFace === 'cw' ? GL.CCW : GL.CW);
    if (toggle(gl, GL.CULL_FACE, cullMode !== 'none')) gl.cullFace(constantOf(cullMode));
    toggle(gl, GL.SAMPLE_ALPHA_TO_COVERAGE, this.#multisample.alphaToCoverageEnabled);
    this.#applyBlending();
    this.#applyDepthStencil(stencilReference);
  }

  #applyBlending(): void {
    const { gl } = this.#context;
    const { blend, writeMask = GPUColorWrite.ALL } =
      this.#targets.find((one) => one && one.writeMask !== 0) ?? {};
    gl.colorMask(
      Boolean(writeMask & 1),
      Boolean(writeMask & 2),
      Boolean(writeMask & 4),
      Boolean(writeMask & 8),
    );
    if (!toggle(gl, GL.BLEND, blend)) return;
    const { color, alpha } = blend;
    const equationOf = ({ operation = 'add' }: GPUBlendComponent): GLenum =>
      lookUp(EQUATIONS, operation, `func-${operation}`);
    const factorsOf = ({ srcFactor = 'one', dstFactor = 'zero' }: GPUBlendComponent): [GLenum, GLenum] => [
      factorOf(srcFactor),
      factorOf(dstFactor),
    ];
    gl.blendEquationSeparate(equationOf(color), equationOf(alpha));
    gl.blendFuncSeparate(...factorsOf(color), ...factorsOf(alpha));
  }

  #applyDepthStencil(stencilReference: number): void {
    const { gl } = this.#context;
    const state = this.#depthStencil;
    const {
      depthBias = 0,
      depthBiasSlopeScale = 0,
      stencilReadMask = 255,
      stencilWriteMask = 255,
    } = state ?? {};
    if (toggle(gl, GL.DEPTH_TEST, state && hasDepth(state.format))) {
      gl.depthFunc(toComparison(state?.depthCompare));
      gl.depthMask(state?.depthWriteEnabled ?? false);
    }
    if (toggle(gl, GL.POLYGON_OFFSET_FILL, depthBias !== 0 || depthBiasSlopeScale !== 0))
      gl.polygonOffset(depthBiasSlopeScale, depthBias);
    if (!toggle(gl, GL.STENCIL_TEST, state && hasStencil(state.format))) return;
    const operationOf = (name = 'keep'): GLenum => lookUp(STENCIL_OPERATIONS, name);
    gl.stencilMask(stencilWriteMask);
    for (const face of [GL.FRONT, GL.BACK]) {
      const { compare, failOp, depthFailOp, passOp } =
        (face === GL.FRONT ? state?.stencilFront : state?.stencilBack) ?? {};
      gl.stencilFuncSeparate(face, toComparison(compare), stencilReference & 255, stencilReadMask);
      gl.stencilOpSeparate(face, operationOf(failOp), operationOf(depthFailOp), operationOf(passOp));
    }
  }

  /** What needs no translation is done before this returns. */
  async #compile({ vertex, fragment }: GPURenderPipelineDescriptor): Promise<void> {
    const stages: Stage[] = [];
    const error = errorOf(() => {
      stages.push(this.#readStage('vertex', vertex));
      if (fragment) stages.push(this.#readStage('fragment', fragment));
      this.attributes = attributesOf(stages[0], vertex);
      this.drawBuffers = this.#checkTargets(stages[1]);
    });
    // A mistake in the source is the cause of any other.
    if (error) throw (await (vertex.module as GPUShaderModule & GlShaderModule).error) ?? error;
    this.program = await getProgram(this.#context, stages);
  }

  #readStage(stage: RenderStage, { module, entryPoint, constants = {} }: GPUProgrammableStage): Stage {
    check(module instanceof GlShaderModule, 'The shader module is of another device.');
    const outline = getOutline(module.code);
    const entry = chooseEntry(outline, stage, entryPoint, 'entryPoint');
    const reached = reachedFrom(outline, [entry]);
    const { variables, overrides } = reflect(outline);
    for (const key of Object.keys(constants))
      check(
        overrides.some((one) => one.key === key),
        `The shader has no override ${key}.`,
      );
    for (const { name, key, hasDefault } of overrides)
      check(hasDefault || key in constants || !reached.has(name), `The override ${name} has no value.`);
    for (const variable of variables.filter(({ name }) => reached.has(name))) {
      const { entries } = (this.needs[variable.group] ??= { label: '', entries: [] });
      if (!entries.some(({ binding }) => binding === variable.binding)) entries.push(layoutEntryOf(variable));
    }
    const drawsPoints = stage === 'vertex' && this.mode === GL.POINTS;
    return { module, request: { stage, entry, constants: { ...constants }, drawsPoints } };
  }

  /** Returns the draw buffers. */
  #checkTargets(fragment: Stage | undefined): GLenum[] {
    if (this.#depthStencil?.depthBiasClamp) throw needsWebGpu('depthBiasClamp');
    if (!fragment) return [];
    const outline = getOutline(fragment.module.code);
    const outputs = outputsOfEntry(outline, fragment.request.entry);
    const written = this.#targets.flatMap((target) => (target && target.writeMask !== 0 ? [target] : []));
    const states = written.map(({ blend, writeMask = GPUColorWrite.ALL }) =>
      JSON.stringify([blend, writeMask]),
    );
    if (new Set(states).size > 1) throw needsWebGpu('Blending or masking each target in its own way');

    return this.#targets.map((target, index) => {
      if (!target || target.writeMask === 0) return GL.NONE;
      const { format, blend } = target;
      const { kind } = glFormatOf(this.#context, format);
      const output = outputs.find(({ location }) => evaluate(outline, location) === index);
      check(
        output?.kind === kind,
        `Target ${index} is ${format}, but the shader gives it ${output?.type ?? 'nothing'}.`,
      );
      const blends =
        kind === 'float' && (!format.endsWith('32float') || this.#context.features.has('float32-blendable'));
      check(!blend || blends, `${format} cannot be blended.`);
      return GL.COLOR_ATTACHMENT0 + index;
    });
  }
}

export function toggle<Wish>(
  gl: WebGL2RenderingContext,
  capability: GLenum,
  wish: Wish | false | undefined,
): wish is Wish {
  if (wish) gl.enable(capability);
  else gl.disable(capability);
  return Boolean(wish);
}

function factorOf(factor: GPUBlendFactor): GLenum {
  return constantOf(factor.replace(/(src|dst|constant)$/, '$1-color').replace('saturated', 'saturate'));
}

/** Those of the pipeline's attributes that its shader reads. */
function attributesOf({ module, request }: Stage, { buffers = [] }: GPUVertexState): Attribute[] {
  const offered = [...buffers].flatMap((layout, slot) =>
    layout ? [...layout.attributes].map((attribute) => ({ attribute, layout, slot })) : [],
  );
  const outline = getOutline(module.code);
  return inputsOfEntry(outline, request.entry).map((input) => {
    const location = evaluate(outline, input.location);
    const found = offered.find(({ attribute }) => attribute.shaderLocation === location);
    check(found, `No vertex buffer has the attribute at location ${location}.`);
    const { format, offset } = found.attribute;
    const { arrayStride: stride, stepMode } = found.layout;
    const isPacked = format === 'unorm10-10-10-2';
    const [, number, bits, count = 1] =
      /^([a-z]+)(\d+)(?:x(\d))?$/.exec(isPacked ? 'unorm8x4' : format) ?? [];
    if (!number) throw needsWebGpu(`The vertex format ${format}`);
    if (stride > 255) throw needsWebGpu('A vertex stride above 255 bytes');
    const kind = number.endsWith('int') ? number : 'float';
    check(kind === input.kind, `Location ${location} is ${format}, but the shader reads ${input.type}.`);
    return {
      location,
      slot: found.slot,
      offset,
      stride,
      end: offset + (Number(count) * Number(bits)) / 8,
      isPerInstance: stepMode === 'instance',
      count: Number(count),
      type: isPacked ? GL.UNSIGNED_INT_2_10_10_10_REV : numberTypeOf(number, Number(bits)),
      number,
    };
  });
}
