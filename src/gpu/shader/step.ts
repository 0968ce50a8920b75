import { checkInteger } from '../../model/checks';
import { createBinder, type Resource } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipeline, type RenderState } from '../core/pipelines/pipelines';
import { fitBindingLimits } from '../core/programs/bindingLimits';
import type { ComputeProgram } from '../core/programs/compute';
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
export interface ShaderStep {
  kind: 'draw' | 'compute';
  options: StepOptions;
  shader: Shader;
  /** One compute entry point, or a vertex and a fragment one. */
  entries: string[];
  /** What the entry points use. `view` is among them if `view.any`. */
  variables: Variable[];
  view: ViewUse;
}

/** Where a variable's resource comes from: the view, `input`, or a pass's texture. */
export type Origin = 'view' | 'input' | { pass: number; lastFrame: boolean };

/** A step among the others. */
export interface PlannedStep extends ShaderStep {
  /** One for each of `variables`. */
  origins: Origin[];
  /** The format of the pass's texture. The picture, and a compute pass that writes only buffers, have none. */
  format?: GPUTextureFormat;
  /** Its last frame is read, so it needs two textures. */
  feedsBack?: boolean;
  writesBuffers?: boolean;
  /** It changes what an earlier frame left, so it runs only when the clock takes a step. */
  advancesState?: boolean;
}

export interface DrawProgram {
  draw(pass: GPURenderPassEncoder | GPURenderBundleEncoder, resources: Resource[], layer?: number): void;
}

/** The passes and last the picture, each with its program. */
export interface Scene {
  steps: PlannedStep[];
  programs: (DrawProgram | ComputeProgram)[];
  /** Whether it carries anything over from one frame to the next. */
  keepsState: boolean;
}

/** Compiles a step's source, after appending what it uses and does not declare. */
export async function loadStep(device: GPUDevice, options: StepOptions): Promise<ShaderStep> {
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
    kind: computes ? 'compute' : 'draw',
    options,
    shader,
    entries,
    variables: variablesUsedBy(shader, entries),
    view: viewUseOf(outline, entries),
  };
}

/** Whether it is drawn as the one triangle that covers its target. */
export function coversOnce({
  entries,
  options: { vertexCount = 3, instanceCount = 1, topology = 'triangle-list' },
}: ShaderStep): boolean {
  return entries[0] === 'coverTarget' && vertexCount * instanceCount === 3 && topology === 'triangle-list';
}

/** The step as it is with no passes to read. */
export function standingAlone(step: ShaderStep): PlannedStep {
  return {
    ...step,
    origins: step.variables.map(({ name }) => (name === 'view' && step.view.any ? 'view' : 'input')),
  };
}

export async function createDrawProgram(
  device: GPUDevice,
  step: ShaderStep,
  target: RenderState,
  constants: Record<string, number>,
): Promise<DrawProgram> {
  const { shader, entries, variables } = step;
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
