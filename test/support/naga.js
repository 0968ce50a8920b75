import { parseWgsl, validate } from 'naga-wasm';

/** Why naga, which is Firefox's compiler, refuses this WGSL, or `null`. It runs in Node. */
export function nagaErrorOf(source) {
  // Firefox does not offer this feature, so it is never given such a shader.
  if (source.startsWith('enable subgroups;')) return null;
  let module;
  try {
    module = parseWgsl(source);
    validate(module).free();
    return null;
  } catch (error) {
    return error.formatted ?? error.message;
  } finally {
    module?.free();
  }
}
