/** A part of a file: so many bytes from an offset, or its last so many. */
export type ByteRange = { offset: number; length: number } | { suffixLength: number };

/** Where a Zarr's files come from. Every store of the `zarrita` library is one. */
export interface ZarrStore {
  /** The file at a path such as `/0/zarr.json`, or `undefined` if there is none. */
  get(
    path: `/${string}`,
    options?: { signal?: AbortSignal },
  ): Promise<Uint8Array | undefined> | Uint8Array | undefined;
  /** The same for a part of a file. Only sharded arrays need it. */
  getRange?(
    path: `/${string}`,
    range: ByteRange,
    options?: { signal?: AbortSignal },
  ): Promise<Uint8Array | undefined> | Uint8Array | undefined;
}

/** A store, and what messages call it. */
export interface NamedStore {
  name: string;
  store: ZarrStore;
}
