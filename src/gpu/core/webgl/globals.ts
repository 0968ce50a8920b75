// Code that is written for WebGPU uses its flags and classes by their global names.

/** Gives each name the next bit. */
function flags(...names: string[]): Record<string, number> {
  return Object.fromEntries(names.map((name, bit) => [name, 1 << bit]));
}

const FLAGS = {
  GPUBufferUsage: flags(
    ...'MAP_READ MAP_WRITE COPY_SRC COPY_DST INDEX VERTEX UNIFORM STORAGE INDIRECT QUERY_RESOLVE'.split(' '),
  ),
  GPUTextureUsage: flags('COPY_SRC', 'COPY_DST', 'TEXTURE_BINDING', 'STORAGE_BINDING', 'RENDER_ATTACHMENT'),
  GPUShaderStage: flags('VERTEX', 'FRAGMENT', 'COMPUTE'),
  GPUMapMode: flags('READ', 'WRITE'),
  GPUColorWrite: { ...flags('RED', 'GREEN', 'BLUE', 'ALPHA'), ALL: 15 },
};

const ERRORS = {
  GPUValidationError: class extends Error {},
  GPUOutOfMemoryError: class extends Error {},
};

/** Declares what the browser lacks. Where it has a class, ours becomes a subclass, so that `instanceof` holds. */
export function declareGlobals(classes: Record<string, { prototype: object }>): void {
  const scope: Record<string, unknown> = globalThis;
  for (const [name, value] of Object.entries({ ...FLAGS, ...ERRORS })) scope[name] ??= value;
  for (const [name, own] of Object.entries(classes)) {
    Object.defineProperty(own.prototype, Symbol.toStringTag, { value: name, configurable: true });
    const known = (scope[name] ??= own) as { prototype: object };
    if (known !== own) Object.setPrototypeOf(own.prototype, known.prototype);
  }
}
