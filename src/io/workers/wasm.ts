/** An Emscripten build, as `scripts/codecs.js` bundles it. */
export interface WasmLibrary {
  create(options: object): Promise<unknown>;
  gzippedWasm: string;
}

export async function instantiate<Exports>({ create, gzippedWasm }: WasmLibrary): Promise<Exports> {
  const gzipped = new Blob([Uint8Array.from(atob(gzippedWasm), (character) => character.charCodeAt(0))]);
  const wasmBinary = await new Response(
    gzipped.stream().pipeThrough(new DecompressionStream('gzip')),
  ).arrayBuffer();
  const quiet = (): void => {};
  return (await create({ wasmBinary, print: quiet, printErr: quiet })) as Exports;
}
