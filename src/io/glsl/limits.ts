/** Of all tabs together. */
export const MAX_SOURCE_CHARACTERS = 2 ** 20;
/** All that the macros of one pass may expand to. */
export const MAX_EXPANDED_TOKENS = 2 ** 20;
/** Of blocks, brackets and macro calls. */
export const MAX_NESTING = 256;
/** Numbers in one array. */
export const MAX_ARRAY_NUMBERS = 2 ** 18;
/** The most that a `ShaderView` takes. */
export const MAX_WGSL_CHARACTERS = 2 ** 20;
