import { defineConfig } from 'vitepress';
import { PAGES, SECTIONS, SUMMARY } from './pages.js';

// scripts/build-site.js says where the site will be served.
const site = process.env.SITE_BASE ?? '/';

/** Puts a page's story under its title, in place of the picture that stands for it in the repository. */
function liveExamples(markdown) {
  markdown.core.ruler.before('block', 'live-examples', (state) => {
    const story = PAGES.find(({ file }) => state.env.relativePath === `${file}.md`)?.story;
    const frame = `<LiveExample src="${site}gallery/iframe.html?viewMode=story&id=${story}" />`;
    if (story) state.src = state.src.replace(/^(# .*\n\n)(!\[.*\n\n)?/, `$1${frame}\n\n`);
    state.src = state.src.replace(
      /\]\(\.\.\/README\.md#browsers-and-limits\)/g,
      '](index.md#browsers-and-limits)',
    );
  });
}

/** Vue would take the double braces of JSX in a line of text for its own. */
function literalCode({ renderer: { rules } }) {
  const render = rules.code_inline;
  rules.code_inline = (...given) => render(...given).replace('<code', '<code v-pre');
}

export default defineConfig({
  title: 'gpu-views',
  description: SUMMARY,
  base: `${site}manual/`,
  outDir: '../site/manual',
  cacheDir: '../.tmp/vitepress',
  markdown: { config: (markdown) => markdown.use(liveExamples).use(literalCode) },
  themeConfig: {
    search: { provider: 'local' },
    nav: [
      { text: 'Manual', link: '/getting-started' },
      { text: 'API', link: '/api/index.html', target: '_self' },
      { text: 'Gallery', link: '/../gallery/', target: '_self' },
      { text: 'Playground', link: '/../', target: '_self' },
    ],
    sidebar: Object.entries(SECTIONS).map(([text, pages]) => ({
      text,
      items: pages.map(({ file, text }) => ({ text, link: `/${file}` })),
    })),
  },
});
