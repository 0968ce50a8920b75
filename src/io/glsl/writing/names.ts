import { signaturesOf } from '../typing/signatures';

const WGSL_WORDS = `
  NULL Self abstract active alias alignas alignof as asm asm_fragment async attribute auto await become cast catch class
  co_await co_return co_yield coherent column_major common compile compile_fragment concept const_assert const_cast consteval
  constexpr constinit continuing crate debugger decltype delete demote demote_to_helper diagnostic do dynamic_cast enable enum
  explicit export extends extern external fallthrough filter final finally fn friend from fxgroup get goto groupshared impl
  implements import inline instanceof interface let loop macro macro_rules match meta mod module move mut mutable namespace new
  nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of operator override package
  packoffset partition pass patch pixelfragment precise premerge priv protected pub public readonly ref regardless register
  reinterpret_cast require requires resource restrict self set shared sizeof snorm static static_assert static_cast std
  subroutine super target template this thread_local throw trait try type typedef typeid typename typeof union unless unorm
  unsafe unsized use using var virtual volatile wgsl where with writeonly yield
  array atomic bitcast function private ptr read sampler select storage f16 f32 i32 u32 atan2 dpdx dpdy inverseSqrt faceForward
  main view VertexOutput CoverVertex coverTarget`;

const RESERVED = new Set(WGSL_WORDS.trim().split(/\s+/));

/** The name of a uniform or a member, which `input` spells. It stays as it is unless WGSL or the host needs it. */
export function publicName(name: string): string {
  if (/^_(\d*$|_)/.test(name)) return `u${name}_`;
  return RESERVED.has(name) || /^(vec\d\w|mat\dx\d\w|texture(Sample|Load|Dim|Num|_))/.test(name)
    ? `${name}_`
    : name;
}

/** A uniform cannot hide one of WGSL's functions either. */
export function uniformName(name: string): string {
  return signaturesOf(name).length > 0 ? `${name}_` : publicName(name);
}

/** Gives each thing in a module a name of its own. */
export class Names {
  readonly #given = new Map<object, string>();
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** The GLSL name with an underscore after it, which no word of WGSL has. */
  of(thing: object, glslName: string): string {
    return this.#given.get(thing) ?? this.give(thing, this.#free(glslName));
  }

  give(thing: object, name: string): string {
    this.#given.set(thing, name);
    this.#taken.add(name);
    return name;
  }

  #free(glslName: string): string {
    const stem = `${glslName.replace(/^_/, 'u_')}_`;
    let count = this.#counts.get(stem) ?? 1;
    let name = stem;
    while (this.#taken.has(name)) name = stem + ++count;
    this.#counts.set(stem, count);
    return name;
  }
}
