import { readFileSync } from 'node:fs';

/** Without the spaces that cannot matter. Those that keep `>` from `=`, and `*` from `/`, stay. */
function tighten(line) {
  return line
    .replace(/([,:]) /g, '$1')
    .replace(/(?<=[\w)\]]) (=|[-+*/]=?|->) (?=[\w(])/g, '$1')
    .replace(/ \{$/, '{');
}

/** Imports the package's own WGSL without its comments and spare spaces, which no minifier would take out of a string. */
export function wgsl() {
  return {
    name: 'wgsl',
    enforce: 'pre',
    load(id) {
      if (!/\/src\/gpu\/.*\.wgsl\?raw$/.test(id)) return undefined;
      // A converted shader is for people to read.
      if (id.includes('/shadertoy/')) return undefined;
      const path = id.replace('?raw', '');
      this.addWatchFile(path);
      const lines = readFileSync(path, 'utf8')
        .split('\n')
        .map((line) => tighten(line.replace(/\/\/.*/, '').trim()));
      return `export default ${JSON.stringify(`${lines.filter(Boolean).join('\n')}\n`)};`;
    },
  };
}
