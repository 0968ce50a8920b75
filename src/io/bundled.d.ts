// What scripts/codecs.js provides, and types that a package lacks.

declare module 'virtual:bundled/dicom-parser' {
  const parser: typeof import('dicom-parser');
  export default parser;
}

declare module 'virtual:bundled/translator' {
  export const decode: typeof import('../gpu/core/webgl/translator/translate').decode;
}

declare module 'virtual:bundled/geotiff' {
  interface Source {
    fetch(slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]>;
  }
  export interface ImageFileDirectory {
    nextIFDByteOffset: number;
    loadValue(tag: string): Promise<unknown>;
  }
  export class ImageFileDirectoryParser {
    constructor(source: Source, littleEndian: boolean, bigTiff: boolean, eager: boolean);
    parseFileDirectoryAt(offset: number): Promise<ImageFileDirectory>;
  }
  export class PackBitsDecoder {
    decodeBlock(buffer: ArrayBuffer): ArrayBuffer;
  }
}

declare module 'virtual:bundled/zarrita' {
  export { open, registry, root } from 'zarrita';
}

declare module 'virtual:bundled/blosc' {
  export { default as Blosc } from 'numcodecs/blosc';
}

declare module 'virtual:bundled/lz4' {
  export { default as Lz4 } from 'numcodecs/lz4';
}

declare module 'virtual:bundled/zstd' {
  export { default as Zstd } from 'numcodecs/zstd';
}

declare module 'virtual:bundled/meshopt' {
  export { MeshoptDecoder } from 'meshoptimizer/decoder';
}

declare module 'virtual:bundled/*' {
  export function create(options: object): Promise<Record<string, unknown>>;
  export const gzippedWasm: string;
}

declare module '*?worker-source' {
  const source: string;
  export default source;
}

// The package names a file of types that it does not ship.
declare module 'jpeg-lossless-decoder-js' {
  export class Decoder {
    numComp: number;
    precision: number;
    yLoc: number;
    yDim: number;
    scan: { al: number };
    decode(buffer: ArrayBuffer, offset: number, length: number): Uint8Array | Uint16Array;
  }
}
