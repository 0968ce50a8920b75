// Compares each entry's declarations in dist/ with its report in api/. With --write it updates the reports.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const localBuild = process.argv.includes('--write');
const quiet = { logLevel: 'none' };

for (const entry of readdirSync('src/entries').map((file) => file.replace('.ts', ''))) {
  const file = resolve(`dist/entries/${entry}.d.ts`);
  const compilerOptions = {
    lib: ['es2023', 'dom'],
    module: 'esnext',
    moduleResolution: 'bundler',
    types: ['@webgpu/types'],
    strict: true,
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      // A type that an export only refers to is a promise too.
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.tmp/api'),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: quiet }, tsdocMessageReporting: { default: quiet } },
    },
  });
  if (!Extractor.invoke(config, { localBuild }).succeeded)
    fail(`The API of "${entry}" differs from its report. If no program breaks, run: npm run api -- --write`);
  for (const name of uncommentedIn(readFileSync(`.tmp/api/${entry}.api.md`, 'utf8')))
    fail(`${name} is in the API of "${entry}" with no JSDoc.`);
}

/** The exports that have no comment, and the members that have none, of any type that the API refers to. */
function uncommentedIn(report) {
  const names = [];
  const lines = report.split('\n');
  let owner;
  for (const [index, line] of lines.entries()) {
    owner =
      /^(?:export )?(?:abstract )?(?:interface|class|type|const|function) (\w+)/.exec(line)?.[1] ?? owner;
    if (!lines[index - 1]?.includes('(undocumented)')) continue;
    if (line.startsWith('export')) names.push(owner);
    if (line.startsWith(' ')) names.push(`${owner}'s "${line.trim()}"`);
  }
  return names;
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}
