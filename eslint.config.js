import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript-eslint';
import { fileFor, findChain } from './scripts/import-graph.js';

/** From the top down. A layer imports only from itself and those below. */
const LAYERS = ['entries', 'node', 'components', 'hooks', 'testing', 'gpu', 'io', 'model'];

/** The same for the folders of src/gpu/core. */
const CORE =
  'view drawing passes inputTypes programs pointer audio images copies resources pipelines library device webgl wgsl'.split(
    ' ',
  );

function placeOf(path) {
  const [top, layer, feature, part] = relative(import.meta.dirname, path).split(sep);
  return top === 'src' ? { layer, feature, part, depth: LAYERS.indexOf(layer) } : undefined;
}

/** What is wrong with this import, if anything. */
function breach(file, specifier) {
  const from = placeOf(file);
  if (!specifier.startsWith('.')) {
    if (!from) return undefined;
    if (from.layer === 'model' || specifier.startsWith('gpu-views'))
      return `src/${from.layer} cannot import ${specifier}.`;
    const bringsReact = /^(react($|[-/])|zustand$)/.test(specifier);
    return bringsReact && from.depth > LAYERS.indexOf('hooks')
      ? `src/${from.layer} does not know React.`
      : undefined;
  }
  const to = placeOf(resolve(dirname(file), specifier));
  if (!from) return to && 'Outside src, import the package by name.';
  if (!to || to.depth < from.depth) return `src/${from.layer} imports only from the layers below it.`;
  const [fromPart, toPart] = [from, to].map(({ feature, part }) =>
    feature === 'core' ? CORE.indexOf(part) : -1,
  );
  if (toPart >= 0 && toPart < fromPart)
    return `src/gpu/core/${from.part} imports only from the folders below it.`;
  const crossesFeatures =
    from.layer === 'gpu' && to.layer === 'gpu' && ![from.feature, 'core'].includes(to.feature);
  return crossesFeatures ? `src/gpu/${from.feature} cannot know the feature ${to.feature}.` : undefined;
}

/** The circle that this import closes, if any. */
function circle(file, specifier) {
  const imported = fileFor(file, specifier);
  const chain = imported && findChain(imported, file);
  return (
    chain && `This leads back here: ${chain.map((link) => relative(import.meta.dirname, link)).join(' → ')}.`
  );
}

/** A rule that reports what a function finds wrong with each import. */
function importRule(findProblem) {
  return {
    create(context) {
      const check = ({ source }) => {
        const message = typeof source?.value === 'string' && findProblem(context.filename, source.value);
        if (message) context.report({ node: source, message });
      };
      return {
        ImportDeclaration: check,
        ImportExpression: check,
        ExportNamedDeclaration: check,
        ExportAllDeclaration: check,
      };
    },
  };
}

const TRICKS = [
  {
    selector: ':matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression.argument',
    message: 'Write the members out.',
  },
  {
    selector: 'TSAsExpression > TSAsExpression > TSUnknownKeyword',
    message: 'Say what the two types share.',
  },
];

export default defineConfig(
  globalIgnores(['**/dist', 'site', '.tmp']),
  { files: ['**/*.{js,jsx,ts,tsx}'], extends: [js.configs.recommended, typescript.configs.recommended] },
  { files: ['**/*.{js,jsx}'], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['{src,playground,stories}/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{src,demo,playground,stories,bench}/**/*.{js,ts,tsx}'],
    plugins: { project: { rules: { layers: importRule(breach), circles: importRule(circle) } } },
    rules: { 'project/layers': 'error', 'project/circles': 'error' },
  },
  {
    files: ['{src,demo,playground,stories}/**/*.{ts,tsx}'],
    rules: {
      'no-void': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': ['error', ...TRICKS],
    },
  },
);
