import { checkInteger } from '../../model/checks';
import { createBinder, type Resource } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipeline, type RenderState } from '../core/pipelines/pipelines';
import { fitBindingLimits } from '../core/programs/bindingLimits';
import { createComputeProgram, type ComputeProgram } from '../core/programs/compute';
import { loadShader, variablesUsedBy, type Shader } from '../core/programs/shader';
import { usesUndeclared, viewAppendix, viewUseOf, type ViewUse } from '../core/programs/input/viewUniform';
import { chooseEntry, entriesOf, getOutline } from '../core/wgsl/outline';
import type { Variable } from '../core/wgsl/types';
import layered from './layered.wgsl?raw';
import type { DrawOptions, ShaderPass } from './types';

const VERTEX_OUTPUT = 'struct VertexOutput { @builtin(position) position: vec4f, @location(0) uv: vec2f }\n';
const LAYERED_VERTEX_OUTPUT = VERTEX_OUTPUT.replace(
  ' }',
  ', @location(1) @interpolate(flat, either) layer: u32 }',
);

/** The picture or one pass. */
export type StepOptions = Omit<ShaderPass, 'name'> & { name?: string };

/** A step whose source compiles. */
export interface Step {
  options: StepOptions;
  shader: Shader;
  /** One compute entry point, or a vertex and a fragment one. */
  entries: string[];
  /** What the entry points use. `view` is among them if `view.any`. */
  variables: Variable[];
  view: ViewUse;
}

export interface DrawProgram {
  draw(pass: GPURenderPassEncoder | GPURenderBundleEncoder, resources: Resource[], layer?: number): void;
}

export type StepProgram = DrawProgram | ComputeProgram;

/** Compiles a step's source, after appending what it uses and does not declare. */
export async function loadStep(device: GPUDevice, options: StepOptions): Promise<Step> {
  const { shader: source, name, computeEntry, fragmentEntry, vertexEntry } = options;
  const outline = getOutline(source);
  const has = (stage: 'vertex' | 'fragment' | 'compute'): boolean => entriesOf(outline, stage).length > 0;
  const computes = name !== undefined && (computeEntry !== undefined || (has('compute') && !has('fragment')));
  const covers = !computes && !has('vertex') && vertexEntry === undefined;

  const hasLayers = options.kind === 'cube' || options.kind === '3d';
  const vertexOutput = hasLayers ? LAYERED_VERTEX_OUTPUT : VERTEX_OUTPUT;
  let appendix =
    viewAppendix(source, outline) + (usesUndeclared(outline, 'VertexOutput') ? vertexOutput : '');
  if (covers) appendix = hasLayers ? appendix + layered : withCover(appendix);
  const compiled = await loadShader(device, source, appendix);
  const entries = computes
    ? [chooseEntry(outline, 'compute', computeEntry, 'computeEntry')]
    : [
        covers ? 'coverTarget' : chooseEntry(outline, 'vertex', vertexEntry, 'vertexEntry'),
        chooseEntry(outline, 'fragment', fragmentEntry, 'fragmentEntry'),
      ];
  const shader = fitBindingLimits(device, compiled, entries, outline);
  return {
    options,
    shader,
    entries,
    variables: variablesUsedBy(shader, entries),
    view: viewUseOf(outline, entries),
  };
}

export function isCompute({ entries }: Step): boolean {
  return entries.length === 1;
}

export async function createStepProgram(
  device: GPUDevice,
  step: Step,
  target: RenderState,
  constants: Record<string, number>,
): Promise<StepProgram> {
  const { shader, entries, variables } = step;
  if (isCompute(step)) return createComputeProgram(device, shader, entries[0], constants);

  const { vertexCount = 3, instanceCount = 1, topology }: DrawOptions = step.options;
  checkInteger('vertexCount', vertexCount, 0, 2 ** 32 - 1);
  checkInteger('instanceCount', instanceCount, 0, 2 ** 32 - 1);
  const pipeline = await getRenderPipeline(device, shader.code, {
    vertexEntry: entries[0],
    fragmentEntry: entries[1],
    ...target,
    primitive: { topology },
    constants,
    overrides: shader.overrides,
  });
  const bind = createBinder(device, pipeline, variables);
  return {
    draw(pass, resources, layer = 0) {
      bind(pass, resources);
      pass.draw(vertexCount, instanceCount, 0, layer * instanceCount);
    },
  };
}
