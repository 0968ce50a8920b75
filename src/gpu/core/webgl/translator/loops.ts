// naga writes a `continuing` block before the body of its loop. A value that the body has declared is then worked out
// again from variables that may have changed since, or naga crashes. So each such block becomes the end of the body.
import { applyEdits, type Edit } from '../../wgsl/rewrites/edits';
import { closerOf, tokenize, type Token } from '../../wgsl/tokens';

const LOOPS = ['loop', 'for', 'while'];

export function withoutContinuing(source: string): string {
  const tokens = tokenize(source);
  const edits: Edit[] = [];
  const insert = (at: number, text: string): number =>
    edits.push({ start: tokens[at].start, length: 0, text });

  for (const [index, { text }] of tokens.entries()) {
    if (text !== 'loop') continue;
    const { continuing, firstSkipping } = surveyBody(tokens, bodyOf(tokens, index));
    if (continuing === undefined) continue;
    // What a `continue` can skip goes in a loop that runs once. WGSL lets `continuing` use nothing that it declares.
    const left = `gpuViewsGlLeft${index}`;
    const ending = `continuing { ${left} = false; break if true; } } if (${left}) { break; } `;
    if (firstSkipping !== undefined) insert(firstSkipping, `var ${left} = true; loop { `);
    edits.push({
      start: tokens[continuing].start,
      length: 'continuing'.length,
      text: firstSkipping ? ending : '',
    });

    const closer = closerOf(tokens, bodyOf(tokens, continuing));
    const last = tokens.findLastIndex((token, at) => at < closer - 1 && /^[;{}]$/.test(token.text)) + 1;
    if (tokens[last].text !== 'break' || tokens[last + 1].text !== 'if') continue;
    edits.push({ start: tokens[last].start, length: 'break'.length, text: '' });
    insert(closer - 1, ' { break; }');
  }
  return applyEdits(source, edits);
}

/** The index of the brace that opens the block after a keyword. */
function bodyOf(tokens: Token[], keyword: number): number {
  return tokens.findIndex(({ text }, at) => at > keyword && text === '{');
}

/** Where a loop's `continuing` is, and where the first of its statements begins that holds a `continue` of its own. */
function surveyBody(tokens: Token[], opener: number): { continuing?: number; firstSkipping?: number } {
  let firstSkipping: number | undefined;
  let statement = opener + 1;
  let depth = 0;
  for (let at = opener + 1; depth >= 0; at++) {
    const { text } = tokens[at];
    if (text === 'continuing') return { continuing: at, firstSkipping };
    if (text === 'continue') firstSkipping ??= statement;
    if (LOOPS.includes(text)) at = closerOf(tokens, bodyOf(tokens, at));
    else depth += Number(text === '{') - Number(text === '}');
    const ends = /^[;}]$/.test(tokens[at].text) && tokens[at + 1]?.text !== 'else';
    if (depth === 0 && ends) statement = at + 1;
  }
  return {};
}
