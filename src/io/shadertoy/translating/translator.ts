// The compiler as a worker runs it: a project in, and its passes or an error out, both as JSON.
import { GpuViewError } from '../../../model/errors';
import { uniformName } from '../../glsl/writing/names';
import type { Packet } from '../../workers/types';
import type { Project } from '../project';
import { samplerOf } from './channels';
import { creditsOf } from './credits';
import { translatePass, type TranslatedPass } from './pass';

export interface Translation {
  /** One for each of the project's. */
  passes: TranslatedPass[];
  /** A comment to put before the picture's WGSL. */
  credits: string;
  /** Values for the WGSL samplers, by name. */
  samplers: Record<string, object>;
  /** The key of `input` for each uniform whose own name WGSL does not allow. */
  renamed: [glsl: string, wgsl: string][];
}

export type Reply =
  Translation | { error: Pick<GpuViewError, 'code' | 'message' | 'tab' | 'line' | 'column'> };

export async function decode({ bytes }: Packet): Promise<Packet> {
  const project = JSON.parse(new TextDecoder().decode(bytes)) as Project;
  return { bytes: new TextEncoder().encode(JSON.stringify(replyTo(project))) };
}

function replyTo(project: Project): Reply {
  try {
    return translate(project);
  } catch (thrown) {
    if (thrown instanceof GpuViewError) return { error: { ...thrown, message: thrown.message } };
    if (!/stack|recursion/i.test((thrown as Error).message)) throw thrown;
    return {
      error: { code: 'limit-exceeded', message: 'An expression or a chain of calls is too long to convert.' },
    };
  }
}

function translate(project: Project): Translation {
  const passes = project.passes.map((pass) => translatePass(pass, project.common));
  const samplers: Translation['samplers'] = {};
  for (const { shader, channels } of passes) {
    for (const sampler of channels.map(samplerOf))
      if (sampler && shader.includes(`var ${sampler.name}:`)) samplers[sampler.name] = sampler.options;
  }
  const names = passes.flatMap(({ uniforms }) =>
    uniforms.map((name): [string, string] => [name, uniformName(name)]),
  );
  return {
    passes,
    credits: creditsOf(project),
    samplers,
    renamed: names.filter(([glsl, wgsl]) => glsl !== wgsl),
  };
}
