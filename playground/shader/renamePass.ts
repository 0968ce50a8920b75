import type { Sketch } from './sketch';

const IDENTIFIER = /^(?!_$|__)[\p{XID_Start}_]\p{XID_Continue}*$/u;
const WORD = String.raw`\p{XID_Continue}+`;
const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRUCT = String.raw`\bstruct\s+${WORD}\s*\{[^}]*\}`;
const MEMBER = String.raw`\.\s*${WORD}`;
const ATTRIBUTE = String.raw`@(?:builtin|interpolate)\s*\([^)]*\)|@${WORD}`;
/** Captures each word that may name a variable. The other alternatives step over those that cannot. */
const NAMES = new RegExp(`${COMMENT}|${STRUCT}|${MEMBER}|${ATTRIBUTE}|(${WORD})`, 'gu');

/** Renames a pass, and its texture in each tab that reads it. Throws if that would change what the code means. */
export function renamePass(sketch: Sketch, index: number, name: string): Pick<Sketch, 'shader' | 'passes'> {
  const { shader, passes } = sketch;
  const oldName = passes[index].name;
  if (!IDENTIFIER.test(name))
    throw new Error(`"${name}" cannot name a texture. Use letters, digits and _, and begin with a letter.`);
  if (passes.some((pass) => pass.name === name)) throw new Error(`Another pass is named ${name}.`);

  function rewrite(code: string, tab: string): string {
    const names = [...code.matchAll(NAMES)].flatMap(([, word]) => word ?? []);
    const readsPass = names.some(
      (word, at) => word === oldName && names[at - 1] === 'var' && names[at + 1]?.startsWith('texture_'),
    );
    if (!readsPass) return code;
    if (names.includes(name)) throw new Error(`The tab ${tab} already uses the name ${name}.`);
    return code.replace(NAMES, (match, word) => (word === oldName ? name : match));
  }

  return {
    shader: rewrite(shader, 'Picture'),
    passes: passes.map((pass, at) => ({
      ...pass,
      name: at === index ? name : pass.name,
      shader: rewrite(pass.shader, pass.name),
    })),
  };
}
