// A user's modules are joined to a shader as text, each under a comment by which an error finds its way back.
import { GpuViewError, type GpuViewErrorDetails } from '../../../model/errors';

const HEADING = '// gpu-views module ';

export function headingOf(name: string): string {
  return HEADING + encodeURIComponent(name);
}

/** An error at a place in a joined source, told by the line of the module that it is in. */
export function errorAt(
  source: string,
  line: number,
  column: number,
  text: string,
  code = 'shader-compile',
): GpuViewError {
  const before = source.split('\n').slice(0, line - 1);
  const heading = before.findLastIndex((one) => one.startsWith(HEADING));
  const details: GpuViewErrorDetails = { line: line - 1 - heading, column };
  if (heading >= 0) details.module = decodeURIComponent(before[heading].slice(HEADING.length));
  const place = details.module === undefined ? 'Line' : `${details.module}, line`;
  return new GpuViewError(code, `${place} ${details.line}, column ${column}: ${text}`, details);
}

/** Whether an error of `errorAt` lies in what was put after the source. */
export function isPastEnd(source: string, { module, line = 0 }: GpuViewError): boolean {
  const lines = source.split('\n');
  const heading = module === undefined ? -1 : lines.indexOf(headingOf(module));
  return heading + 1 + line > lines.length;
}
