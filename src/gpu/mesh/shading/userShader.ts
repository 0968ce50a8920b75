// The user's own shading. It is fetched only for a view that has a `shader`.
import { memoizeLast } from '../../../model/equality';
import type { Resource } from '../../core/pipelines/binder';
import { trackPointer } from '../../core/pointer/tracker';
import { fitBindingLimits } from '../../core/programs/bindingLimits';
import { followInput } from '../../core/programs/input/followInput';
import { isInputable, valuesOf } from '../../core/programs/input/inputable';
import { createInputs } from '../../core/programs/input/inputs';
import { freeBinding, loadShader } from '../../core/programs/shader';
import { checkKeys, keysOf } from '../../core/programs/values';
import {
  momentOf,
  usesUndeclared,
  viewAppendix,
  viewUseOf,
  ViewUniform,
} from '../../core/programs/input/viewUniform';
import type { CoordinatorContext, Frame } from '../../core/coordinator';
import { link } from '../../core/wgsl/link';
import { chooseEntry, entriesOf, getOutline } from '../../core/wgsl/outline';
import { overrideValues } from '../../core/wgsl/overrides';
import { withPrefix } from '../../core/wgsl/rewrites/prefix';
import type { MeshShading } from '../types';
import { describeProgram, type MeshProgram } from './program';
import { sourcesFor, type Variant } from './variant';

/** A user's shader with the values of its overrides, which together decide its pipelines. */
export interface UserShader {
  hasVertexStage: boolean;
  overrides: Record<string, number>;
  programFor(variant: Variant): Promise<MeshProgram>;
}

/** A user's shader with its `input` loaded. */
export interface PreparedShading {
  shader: UserShader;
  /** Makes the input current. */
  commit(): void;
  /** Brings `input` and `view` up to date, and gives their resources by name. */
  refresh(frame: Frame): Record<string, Resource>;
}

export interface UserShading {
  begin(input: unknown): void;
  prepare(shading: MeshShading & { shader: string }): Promise<PreparedShading>;
}

/** The plain names, each declared only for a source that uses it and has none of its own. */
const OFFERED = {
  VertexOutput: 'alias VertexOutput = GpuViewsVertex;',
  project: 'fn project(world: vec3f) -> vec4f { return gpuViewsProject(world); }',
  toEye: 'fn toEye(world: vec3f) -> vec3f { return gpuViewsToEye(world); }',
  baseColor: 'fn baseColor(in: GpuViewsVertex) -> vec4f { return gpuViewsBaseColor(in); }',
  lit: 'fn lit(in: GpuViewsVertex, color: vec3f) -> vec3f { return gpuViewsLit(in, color); }',
};

/** The variables of a user's source are the same in every variant, so they are read from this one. */
const SIMPLEST: Variant = {
  attributes: ['position', 'row0', 'row1', 'row2'],
  maps: {},
  isPoints: false,
  hasMorphs: false,
  isPhysical: false,
  trustsWinding: false,
  isGlossy: false,
  hasCoat: false,
  transmits: false,
  cuts: false,
};

type Source = Omit<MeshShading, 'input'> & { shader: string };

async function loadProgram(
  device: GPUDevice,
  { shader: source, ...chosen }: Source,
  variant: Variant,
): Promise<MeshProgram> {
  const outline = getOutline(source);
  let appendix = viewAppendix(source, outline);
  const own = link(sourcesFor(variant), ['gpuViewsVertex', 'gpuViewsLit', 'gpuViewsBaseColor']);
  const linked = withPrefix(own, 'gpuViews_', (name) => /^gpuViews/i.test(name));
  for (const line of linked.split('\n'))
    appendix += line.startsWith('var')
      ? `@group(0) @binding(${freeBinding(source + appendix)}) ${line}\n`
      : `${line}\n`;
  for (const [name, declaration] of Object.entries(OFFERED))
    if (usesUndeclared(outline, name)) appendix += `${declaration}\n`;
  const compiled = await loadShader(device, source, appendix);

  const hasVertexStage = chosen.vertexEntry !== undefined || entriesOf(outline, 'vertex').length > 0;
  const vertexEntry = hasVertexStage
    ? chooseEntry(outline, 'vertex', chosen.vertexEntry, 'vertexEntry')
    : 'gpuViewsVertex';
  const fragmentEntry = chooseEntry(outline, 'fragment', chosen.fragmentEntry, 'fragmentEntry');
  const shader = fitBindingLimits(device, compiled, [vertexEntry, fragmentEntry], outline);
  return describeProgram(shader, vertexEntry, fragmentEntry);
}

export function createUserShading(context: CoordinatorContext, prepareAgain: () => void): UserShading {
  const { device } = context;
  const inputs = createInputs(context);
  const follower = followInput(context, inputs, prepareAgain);
  const tracker = trackPointer(context);
  const uniform = context.own(new ViewUniform(device));
  const simplestFor = memoizeLast((source: Source) => loadProgram(device, source, SIMPLEST));
  const shaderFor = memoizeLast(
    ([source, overrides, hasVertexStage]: [Source, UserShader['overrides'], boolean]): UserShader => ({
      hasVertexStage,
      overrides,
      programFor: (variant) => loadProgram(device, source, variant),
    }),
  );

  async function prepare({ input, ...source }: MeshShading & Source): Promise<PreparedShading> {
    const { shader, variables, vertexEntry, fragmentEntry } = await simplestFor(source);
    const outline = getOutline(source.shader);
    const isAuthors = (name: string): boolean => outline.has(name);
    const filled = variables.filter((variable) => keysOf(variable).every(isAuthors));
    const keys = [...shader.variables.flatMap(keysOf), ...shader.overrides.map(({ name }) => name)].filter(
      isAuthors,
    );
    const values = valuesOf(input);
    if (!isInputable(input)) checkKeys(values, keys, 'input');
    const view = viewUseOf(outline, [vertexEntry, fragmentEntry]);
    const overrides = overrideValues(shader.overrides, values, 'input');
    const commitInputs = await inputs.load(filled, input);

    return {
      shader: shaderFor([source, overrides, vertexEntry !== 'gpuViewsVertex']),
      commit() {
        commitInputs();
        follower.settle(filled, shader.overrides, values);
        tracker.use({ ...view, press: false });
      },
      refresh(frame) {
        inputs.refresh(frame.encoder);
        if (view.any) uniform.write(frame.size, frame.pixelRatio, momentOf(frame, view), tracker.pointer);
        tracker.drawn();
        return {
          view: uniform.buffer,
          ...Object.fromEntries(filled.map(({ name }) => [name, inputs.get(name)])),
        };
      },
    };
  }

  return { begin: follower.begin, prepare };
}
