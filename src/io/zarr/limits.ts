/** Of one chunk, once it is decoded. Real ones take from 0.1 to 100 MB. */
export const MAX_CHUNK_BYTES = 2 ** 28;
/** Of one file or range as it is stored, which a compressor can make a little larger. */
export const MAX_STORED_BYTES = MAX_CHUNK_BYTES + 2 ** 24;
export const MAX_METADATA_BYTES = 2 ** 24;
/** A shard's index takes 16 bytes for each. */
export const MAX_CHUNKS_IN_SHARD = 2 ** 20;
/** Each chunk is a request, so a level may have only so many whose mean size is below `TINY_CHUNK_VOXELS`. */
export const MAX_TINY_CHUNKS = 2 ** 14;
export const TINY_CHUNK_VOXELS = 256;
/** Of a level that is loaded whole, over all its channels or time points. */
export const MAX_CHUNKS_LOADED = 2 ** 18;
/** Voxels along one axis. */
export const MAX_SIDE = 2 ** 24;
export const MAX_LEVELS = 32;
export const MAX_CHANNELS = 4096;
/** Images and label images in one store. */
export const MAX_IMAGES = 256;
