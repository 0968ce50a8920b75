// Type-checks every ts and tsx example in the README and docs/, each as a module of its own.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = new Map();
for (const page of pages) {
  const text = readFileSync(page, 'utf8');
  for (const { index, 1: code } of text.matchAll(/^```tsx?\n(.*?)^```$/gms)) {
    const line = text.slice(0, index).split('\n').length;
    // The blank lines make an error's line number that of the page.
    examples.set(
      resolve(`${page}.${line}.tsx`).replaceAll('\\', '/'),
      `${'\n'.repeat(line)}${code}export {};`,
    );
  }
}

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve());
Object.assign(options, { noUnusedLocals: false, noUnusedParameters: false });
const host = ts.createCompilerHost(options);
const { readFile } = host;
host.readFile = (path) => examples.get(path) ?? readFile(path);

const roots = [
  ...examples.keys(),
  'scripts/example-names.d.ts',
  'src/io/bundled.d.ts',
  'src/components/offscreen/reconciler.d.ts',
];
const problems = ts.getPreEmitDiagnostics(ts.createProgram(roots, options, host));
console.log(ts.formatDiagnostics(problems, host) || `${examples.size} examples compile.`);
process.exitCode = problems.length > 0 || examples.size === 0 ? 1 : 0;
