import { instantiate, type WasmLibrary } from '../../workers/wasm';
import type { Decoded } from './types';

/** What the three Cornerstone codecs have in common. */
export interface WasmDecoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getDecodedBuffer(): Uint8Array;
  getFrameInfo(): { bitsPerSample: number };
  getInterleaveMode?(): number;
  delete(): void;
}

/** Returns a function that decodes with one class of a library, which is compiled on first use. */
export function wasmDecoder(
  library: WasmLibrary,
  className: string,
): (bytes: Uint8Array) => Promise<Decoded> {
  let instance: Promise<Record<string, unknown>> | undefined;

  return async (bytes) => {
    const decoder = new (
      (await (instance ??= instantiate<Record<string, unknown>>(library)))[className] as new () => WasmDecoder
    )();
    try {
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      const decoded = {
        bytes: new Uint8Array(decoder.getDecodedBuffer()),
        bits: decoder.getFrameInfo().bitsPerSample,
        planar: decoder.getInterleaveMode?.() === 0,
      };
      decoder.delete();
      return decoded;
    } catch (cause) {
      // A C++ exception arrives as a bare number, and leaves the heap in no state to use again.
      instance = undefined;
      throw new Error('the codec refused it.', { cause });
    }
  };
}
