import { GpuViewError } from '../../../model/errors';
import { fitBindingLimits } from '../../core/programs/bindingLimits';
import { freeBinding, loadShader, type Shader } from '../../core/programs/shader';
import { usesUndeclared } from '../../core/programs/input/viewUniform';
import { isPastEnd } from '../../core/wgsl/modules';
import { getOutline, type Outline } from '../../core/wgsl/outline';
import { applyEdits } from '../../core/wgsl/rewrites/edits';
import { missingBindings } from '../../core/wgsl/rewrites/bindings';
import { withPrefix } from '../../core/wgsl/rewrites/prefix';
import { PREFIX } from './user';

const SIGNATURE = 'fn classify(point: VolumePoint) -> vec4f';

/** The plain names, each declared only for a source that uses it and has none of its own. */
const OFFERED = {
  VolumePoint: `alias VolumePoint = ${PREFIX}VolumePoint;`,
  gradient: `fn gradient(point: ${PREFIX}VolumePoint) -> vec3f { return ${PREFIX}gradientOfPoint(point); }`,
};

/** Compiles the user's source with ours after it. All of ours takes a prefix, so the user may choose any names. */
export async function loadWithUserShader(device: GPUDevice, source: string, linked: string): Promise<Shader> {
  const outline = getOutline(source);
  const offered = Object.entries(OFFERED).filter(([name]) => usesUndeclared(outline, name));
  const ours = withFreeBindings(withPrefix(linked, PREFIX), source);
  try {
    const shader = await loadShader(device, source, [ours, ...offered.map(([, text]) => text)].join('\n'));
    return fitBindingLimits(device, shader, [`${PREFIX}main`], outline);
  } catch (thrown) {
    throw explainCall(source, outline, thrown);
  }
}

function withFreeBindings(ours: string, source: string): string {
  let mentioned = source;
  const edits = missingBindings(ours).map((edit) => {
    const text = `@group(0) @binding(${freeBinding(mentioned)}) `;
    mentioned += text;
    return { ...edit, text };
  });
  return applyEdits(ours, edits);
}

/** An error past the user's last line is in our call of their function. */
function explainCall(source: string, outline: Outline, thrown: unknown): unknown {
  if (!(thrown instanceof GpuViewError) || !isPastEnd(source, thrown)) return thrown;
  const problem = outline.has('classify') ? 'cannot be called' : 'is missing';
  return new GpuViewError('entry-point', `The shader's classify ${problem}. Declare it as ${SIGNATURE}.`, {
    cause: thrown,
  });
}
