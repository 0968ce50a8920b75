// What released versions of Safari refuse or get wrong, though WebGPU allows it. docs/browsers.md gives the sources.
// This reads WGSL in a rough way of its own, so that it does not share a mistake with the package's reflection.

const namesIn = (text) => text.match(/(?<![.\w])[A-Za-z_]\w*/g) ?? [];

/** The text of each declaration at module scope, by name. */
function declarationsOf(code) {
  const text = code.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ');
  const declarations = new Map();
  let start = 0;
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/[{};]/g)) {
    if (mark === '{') depth++;
    if (mark === '}') depth--;
    if (depth > 0) continue;
    const declaration = text.slice(start, index + 1).trim();
    const name = /\b(?:fn|override|const|struct|alias|var(?:\s*<[^>]*>)?)\s*(\w+)/.exec(declaration)?.[1];
    if (name) declarations.set(name, declaration);
    start = index + 1;
  }
  return declarations;
}

/** An override's `@id`, if that is a number or a sum of numbers. */
function idOf(declaration) {
  const terms = /@id\(([\d +]+)\)/.exec(declaration)?.[1].split('+');
  return terms && String(terms.reduce((sum, term) => sum + Number(term), 0));
}

/** For a module that this package wrote. */
export function breachesOfModule(code) {
  const declarations = declarationsOf(code);
  const isOverride = (name) => /\boverride\b/.test(declarations.get(name) ?? '');
  const breaches = [];
  for (const [name, text] of declarations) {
    const overrides = namesIn(text).filter((used) => used !== name && isOverride(used));
    if (overrides.length === 0) continue;
    if (isOverride(name)) breaches.push(`The override ${name} is computed from ${overrides[0]}.`);
    if (/^var\s*<\s*workgroup/.test(text)) breaches.push(`The override ${overrides[0]} sizes ${name}.`);
  }
  return breaches;
}

/** For one stage of a pipeline: `vertex`, `fragment` or `compute`. */
export function breachesOfStage(code, stage, { entryPoint, constants = {} }) {
  const declarations = declarationsOf(code);
  const nameWhere = (test) => [...declarations].find(([, text]) => test(text))?.[0];
  const entry = entryPoint ?? nameWhere((text) => text.includes(`@${stage}`));
  const reached = new Set([entry]);
  for (const name of reached) namesIn(declarations.get(name) ?? '').forEach((used) => reached.add(used));

  const unused = Object.keys(constants)
    .map((key) => nameWhere((text) => idOf(text) === key) ?? key)
    .filter((name) => !reached.has(name))
    .map((name) => `The constant ${name} is given to ${entry}, which does not use it.`);
  return [...unused, ...breachesOfUniforms(declarations, reached)];
}

/** The type of a member, or of an array's element. */
function typeAfter(declarations, type, step) {
  if (step.startsWith('[')) return /^array\s*<(.*),[^,<>]*>$/s.exec(type)?.[1].trim();
  const struct = declarations.get(type) ?? '';
  return new RegExp(`\\b${step.slice(1)}\\s*:\\s*(\\w+(\\s*<[^:]*>)?)`).exec(struct)?.[1];
}

/** Safari packs the vec3s of a uniform, and fails on one that stands alone, or is a column taken from a matrix. */
function breachesOfUniforms(declarations, reached) {
  const used = [...reached].map((name) => declarations.get(name) ?? '').join('\n');
  const breaches = new Set();
  for (const [, name, declared] of used.matchAll(/var\s*<\s*uniform\s*>\s*(\w+)\s*:\s*([^;]+);/g)) {
    if (declared.startsWith('vec3')) breaches.add(`The uniform ${name} is a vec3 by itself.`);
    for (const [, path] of used.matchAll(new RegExp(`(?<![.\\w])${name}((\\.\\w+|\\[[^\\]]*\\])+)`, 'g'))) {
      let type = declared;
      for (const step of path.match(/\.\w+|\[[^\]]*\]/g)) {
        if (/^mat\dx3/.test(type)) breaches.add(`A matrix of three rows is indexed in the uniform ${name}.`);
        type = type && typeAfter(declarations, type, step);
      }
    }
  }
  return [...breaches];
}
