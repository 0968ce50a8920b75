// Writes the playground, the gallery and the manual to site/. `--base` is the path that it will be served under, which
// only the manual needs to know. `--check` serves it under a sub-path, and looks at all three.
import { execSync } from 'node:child_process';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { PAGES, SECTIONS, SUMMARY } from '../docs/.vitepress/pages.js';
import { checkSite } from './check-site.js';

const { values } = parseArgs({ options: { check: { type: 'boolean' }, base: { type: 'string' } } });
const base = (values.base ?? (values.check ? '/under/a/path/' : '/')).replace(/\/?$/, '/');
const run = (command) => execSync(command, { stdio: 'inherit', env: { ...process.env, SITE_BASE: base } });

function buildApp(root, outDir) {
  return build({
    root,
    configFile: 'vite.config.ts',
    mode: 'site',
    logLevel: 'warn',
    build: { outDir, emptyOutDir: true },
  });
}

/** A list of the manual's pages for language models, with each page beside it as Markdown. */
function writeLlmsText() {
  for (const { file } of PAGES) copyFileSync(`docs/${file}.md`, `site/manual/${file}.md`);
  const sections = Object.entries(SECTIONS).map(
    ([title, pages]) =>
      `## ${title}\n\n${pages.map(({ file, text }) => `- [${text}](manual/${file}.md)`).join('\n')}`,
  );
  writeFileSync('site/llms.txt', `# gpu-views\n\n> ${SUMMARY}\n\n${sections.join('\n\n')}\n`);
}

await buildApp('playground', '../site');
run('npx storybook build --quiet --output-dir site/gallery');
run('npx vitepress build docs');
await buildApp('docs/.vitepress/hero', '../../../site/manual/hero');
const entries = readdirSync('src/entries').map((file) => `src/entries/${file}`);
run(
  `npx typedoc ${entries.join(' ')} --out site/manual/api --readme none --skipErrorChecking --disableSources --excludeExternals --excludeInternal --logLevel Error`,
);
writeLlmsText();

if (values.check) await checkSite(base);
