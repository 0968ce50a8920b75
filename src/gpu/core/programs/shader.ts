import { GpuViewError } from '../../../model/errors';
import { createCache } from '../cache';
import { compileShader } from '../pipelines/modules';
import { getOutline, reachedFrom, type Outline } from '../wgsl/outline';
import { withBindings } from '../wgsl/rewrites/bindings';
import {
  withInnerStructsLoaded,
  withNestedAlignments,
  withoutExternalTextures,
} from '../wgsl/rewrites/firefox';
import { reflect } from '../wgsl/reflect';
import type { Reflection, Variable } from '../wgsl/types';
import { explainToAuthor } from './explain';

/** WGSL that compiles, with what it declares. */
export interface Shader extends Reflection {
  /** The user's source, and after it whatever was appended. */
  code: string;
  outline: Outline;
}

const reflections = /* @__PURE__ */ createCache<Reflection>(64);

/** Compiles and reflects a user's source. The appendix goes after it, so that line numbers stay the user's. */
export async function loadShader(device: GPUDevice, text: string, appendix = ''): Promise<Shader> {
  // This refuses what is no text, or too much of it.
  getOutline(text);
  // Editors on Windows begin a file with a byte-order mark, which WGSL does not allow.
  const written = text.replace(/^\ufeff/, '');
  const source = adaptSource(device, withBindings(written));
  const code = appendix ? `${source}\n${appendix}` : source;
  try {
    await compileShader(device, code).catch(async (error: unknown) => {
      // An unclosed brace or comment runs on into the appendix. Without one, the error is in the user's lines.
      const line = (error instanceof GpuViewError && error.line) || 0;
      if (line > source.split('\n').length) await compileShader(device, source);
      throw error;
    });
  } catch (thrown) {
    throw explainToAuthor(written, thrown);
  }
  return reflectCode(code);
}

export function reflectCode(code: string): Shader {
  const outline = getOutline(code);
  return { code, outline, ...reflections(code, () => reflect(outline)) };
}

/** The same source, in a form that Firefox gets right. */
export function adaptSource(device: GPUDevice, text: string): string {
  const source = withInnerStructsLoaded(withNestedAlignments(text));
  return 'importExternalTexture' in device ? source : withoutExternalTextures(source);
}

/** The variables that these entry points use. An automatic layout has a place for exactly these. */
export function variablesUsedBy({ outline, variables }: Shader, entries: string[]): Variable[] {
  const reached = reachedFrom(outline, entries);
  return variables.filter(({ name }) => reached.has(name));
}

/** A binding number in group 0 that the source does not mention anywhere. */
export function freeBinding(source: string): number {
  const mentioned = new Set(source.match(/\d+/g));
  let binding = 200;
  while (mentioned.has(String(binding)) && binding < 999) binding++;
  return binding;
}
