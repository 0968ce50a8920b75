import { GpuViewError, invalidArgument } from '../../../model/errors';
import { parseJson } from '../../../model/stored';
import { MAX_SOURCE_CHARACTERS } from '../../glsl/limits';
import type { Project } from '../project';
import { readJson } from './json';

/** GLSL text, or Shadertoy's JSON as text or parsed. */
export type ShadertoySource = string | object;

export function readSource(source: unknown): Project {
  const project = toProject(source);
  const characters = project.passes.reduce((sum, { code }) => sum + code.length, project.common.length);
  if (characters <= MAX_SOURCE_CHARACTERS) return project;
  throw new GpuViewError(
    'limit-exceeded',
    `The shader has ${characters} characters, above the limit of ${MAX_SOURCE_CHARACTERS}.`,
  );
}

function toProject(source: unknown): Project {
  if (typeof source === 'object' && source !== null) return readJson(source);
  if (typeof source !== 'string') throw invalidArgument('source', "GLSL text, or Shadertoy's JSON", source);
  // No GLSL begins with a bracket.
  if (/^\s*[[{]/.test(source)) return readJson(parseJson(source));
  if (/^(https?:\/\/|\.{0,2}\/(?![/*]))\S*$/.test(source))
    throw invalidArgument('source', "the shader's text and not its address", source);
  return { credit: [], common: '', passes: [{ name: 'Image', code: source, channels: [] }], warnings: [] };
}
