// translate.ts with all that it imports, as scripts/codecs.js bundles it.
declare module 'virtual:bundled/translator' {
  export const decode: typeof import('./translate').decode;
}
