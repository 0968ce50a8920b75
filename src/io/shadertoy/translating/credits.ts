import type { Project } from '../project';

/** A block comment, or line comments that follow one another. */
const COMMENT = /\/\*[^]*?\*\/|\/\/.*(?:\r?\n[ \t]*\/\/.*)*/g;
const OF_RIGHTS = /licen[cs]e|copyright|©|\(c\) *\d|\bCC[ -]?(BY|0)\b/i;
const MAX_CHARACTERS = 20_000;

/** Text as WGSL comments, from which nothing in it can escape. */
export function asComment(text: string): string {
  const lines = text.replaceAll('\0', '').split(/\r\n|[\n\v\f\r\u0085\u2028\u2029]/);
  return lines.map((line) => `// ${line.replace(/^\s*\/\/ ?/, '')}`.trimEnd()).join('\n');
}

/** The title and author, the comments that each tab begins with, and any others that speak of rights. */
export function creditsOf({ credit, common, passes }: Project): string {
  const comments = new Set(credit);
  for (const code of [...passes.map((pass) => pass.code).reverse(), common]) {
    let endOfHeading = 0;
    for (const { 0: comment, index } of code.matchAll(COMMENT)) {
      if (endOfHeading >= 0)
        endOfHeading = code.slice(endOfHeading, index).trim() ? -1 : index + comment.length;
      if (endOfHeading >= 0 || OF_RIGHTS.test(comment))
        comments.add(comment.replace(/^\/\*|\*\/$/g, '').trim());
    }
  }
  const text = [...comments].join('\n').slice(0, MAX_CHARACTERS);
  return text ? `${asComment(text)}\n\n` : '';
}
