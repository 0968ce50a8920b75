import { GpuViewError } from '../../../model/errors';
import { errorAt } from '../wgsl/modules';
import { columnBefore, missingBindings } from '../wgsl/rewrites/bindings';
import { textOf, tokenize } from '../wgsl/tokens';

const GLSL =
  /#\s?version\b|\bprecision (high|medium|low)p\b|\bvoid main(Image)?\s?\(|\bgl_(FragColor|FragCoord|Position)\b/;
const WGSL_FUNCTION = /\bfn \w/;
const PLACE = /^Line \d+, column \d+: /;

/** A compiler's error, as it applies to the source that the author wrote. */
export function explainToAuthor(source: string, thrown: unknown): unknown {
  if (!(thrown instanceof GpuViewError)) return thrown;
  const { code, line, message } = thrown;
  const text = textOf(tokenize(source));
  if (GLSL.test(text) && !WGSL_FUNCTION.test(text)) {
    const advice =
      'The shader is GLSL, but WebGPU takes WGSL. Convert it, for example in the GLSL mode of the gpu-views playground.';
    return new GpuViewError(code, advice, { line, column: thrown.column, cause: thrown });
  }
  if (!line || !thrown.column) return thrown;
  const column = columnBefore(source, missingBindings(source), line, thrown.column);
  return errorAt(source, line, column, message.replace(PLACE, ''), code);
}
