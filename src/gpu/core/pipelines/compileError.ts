import { GpuViewError } from '../../../model/errors';

/** Valid WGSL that naga, the compiler of Firefox and of WebGL 2, refuses: a sign of it in the message, and what to write instead. */
const NAGA_ADVICE: [sign: RegExp, advice: string][] = [
  [
    /`return` expression None/,
    'End the function with a return. Firefox and WebGL 2 want one even after a loop that never breaks.',
  ],
  [
    /const_assert\s*\(/,
    'Firefox and WebGL 2 want parentheses around all of a const_assert that begins with one.',
  ],
];

/** A compiler's message as an error with its place, in one style for all compilers. */
export function toCompileError({ message, lineNum, linePos }: GPUCompilationMessage): GpuViewError {
  const { text, line = lineNum, column = linePos } = readNagaReport(message) ?? { text: message.trim() };
  if (!line) return new GpuViewError('shader-compile', text);
  return new GpuViewError('shader-compile', `Line ${line}, column ${column}: ${text}`, { line, column });
}

/** naga draws the source under its message, and gives as the place of a wrong expression that of its whole function. */
function readNagaReport(report: string): { text: string; line?: number; column?: number } | undefined {
  const headline = /^\s*Shader (?:'.*' parsing|validation) error: (.*)/.exec(report)?.[1];
  if (!headline) return undefined;
  const notes = Array.from(report.matchAll(/^ *= (?:note: )?(.*)/gm), ([, note]) => note);
  const advice = NAGA_ADVICE.filter(([sign]) => sign.test(report)).map(([, words]) => words);
  const text = [headline, ...notes, ...advice].join('\n');

  // A numbered line of source, and under it the marks. A bar down the side of a long function takes two columns.
  const marked = /^ *(\d+) │ .*\n *│ (│ )?( *)\^+ naga::ir::Expression/m.exec(report);
  return marked ? { text, line: Number(marked[1]), column: marked[3].length + 1 } : { text };
}
