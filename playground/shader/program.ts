import { GpuViewError } from 'gpu-views';
import { useEffect, useMemo, useState } from 'react';
import { controlsOf } from './controls';
import type { Code, Program } from './types';

async function build(code: Code, before?: Program): Promise<Program> {
  const isGlsl = code.language === 'glsl';
  const { shader, passes, input, pictures } = isGlsl
    ? await (await import('./glsl/convert')).convert(code)
    : { ...code, input: {}, pictures: [] };
  // Source that is half typed may not reflect. The view reports why, and the controls stay.
  const all = await controlsOf(
    [shader, ...passes.map((pass) => pass.shader)],
    passes.map(({ name }) => name),
  ).catch(() => before?.controls ?? []);
  const controls = all.filter(({ path }) => !isGlsl || !/^i(Media\d+|Buffer[A-D])$/.test(path[0]));
  const own = controls
    .filter(({ kind }) => kind === 'texture')
    .map(({ path: [name] }) => ({ texture: name, key: name, mipmaps: isGlsl }));
  return { shader, passes, controls, input, pictures: [...pictures, ...own] };
}

export interface Build {
  /** The latest code that could be converted. */
  program?: Program;
  /** Why any newer could not. */
  error?: GpuViewError;
  /** Whether these have caught up with the code. */
  isCurrent: boolean;
}

export function useProgram(sketch: Code): Build {
  const { language, shader, passes, tabs, channels, origin } = sketch;
  const code = useMemo(
    () => ({ language, shader, passes, tabs, channels, origin }),
    [language, shader, passes, tabs, channels, origin],
  );
  const [state, setState] = useState<{ code?: Code; program?: Program; error?: GpuViewError }>({});
  const { program } = state;
  const isCurrent = state.code === code;

  useEffect(() => {
    if (isCurrent) return;
    let isWanted = true;
    build(code, program).then(
      (built) => isWanted && setState({ code, program: built }),
      (thrown: Error) => {
        const error =
          thrown instanceof GpuViewError ? thrown : new GpuViewError('shader-compile', thrown.message);
        if (isWanted) setState({ code, program, error });
      },
    );
    return () => {
      isWanted = false;
    };
  }, [isCurrent, code, program]);
  return { program, error: state.error, isCurrent };
}
