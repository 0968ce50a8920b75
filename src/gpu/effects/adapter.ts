// Writes the WGSL that makes one of an effect's functions a step of the engine, and mixes a layer with what is under it.
import { createCache } from '../core/cache';
import { withLibrary } from '../core/library/library';
import { link } from '../core/wgsl/link';
import { withPrefix } from '../core/wgsl/rewrites/prefix';
import blend from './blend.wgsl?raw';
import stack from './stack.wgsl?raw';

/** Each name of the adapter's own begins with this. Those of its inputs do too. */
export const PREFIX = 'gpuViews_';

/** How a function of the effect's is given something that the stack supplies. */
export interface Supply {
  name: string;
  /** An input is read at the pixel, or filtered. A gradient is a texture named `<name>_table`. */
  kind: 'own pixel' | 'filtered' | 'gradient';
  isPremultiplied?: boolean;
}

/** How a layer is mixed with what is under it. */
export interface Mixing {
  how: 'over' | 'replace' | 'mask';
  blends: boolean;
  /** The names of supplies. */
  under: string;
  mask?: string;
}

const adapters = /* @__PURE__ */ createCache<string>();

/** It has `gpuViews_main`, which gives what the expression `top` does for `uv`. */
export function adapterOf(top: string, supplies: Supply[], mixing?: Mixing): string {
  const main = `
    ${supplies.map(declarationOf).join('\n')}
    fn main(at: vec2i) -> vec4f {
      let uv = (vec2f(at) + 0.5) * layer.texel;
      ${supplies
        .filter(({ kind }) => kind === 'own pixel')
        .map(readingOf)
        .join('\n')}
      ${mixing ? mixingOf(top, mixing) : `return ${top};`}
    }`;
  const names = supplies.map(({ name }) => name);
  return adapters(main, () =>
    withPrefix(link([stack, blend, main], ['main', ...names]), PREFIX, (name) => names.includes(name)),
  );
}

/** A step's shader that makes colours premultiplied, as they must be where they are filtered. */
export const PREMULTIPLYING = `${stack}fn pixel(at: vec2i) -> vec4f { return premultiplied(image(at)); }`;
export const STRAIGHTENING = `${stack}fn pixel(at: vec2i) -> vec4f { return straight(image(at)); }`;

/** A step's shader that makes colours what a view's target holds. */
export function outputShader({ dithers, isLinear }: { dithers: boolean; isLinear: boolean }): string {
  return withLibrary(`${stack}
    fn pixel(at: vec2i) -> vec4f {
      var color = image(at);
      ${dithers ? 'color = vec4f(dithered(color.rgb, vec2f(at) + 0.5), color.a);' : ''}
      ${isLinear ? 'color = vec4f(toLinear(color.rgb), color.a);' : ''}
      return premultiplied(color);
    }`);
}

function declarationOf({ name, kind, isPremultiplied }: Supply): string {
  if (kind === 'gradient') {
    return `var ${name}_table: texture_2d<f32>;
      fn ${name}(share: f32) -> vec4f { return straight(readGradient(${name}_table, share)); }`;
  }
  if (kind === 'filtered')
    return `fn ${name}(uv: vec2f) -> vec4f { return ${isPremultiplied ? 'straight' : ''}(${inputOf(name)}(uv)); }`;
  return `var<private> ${name}_value: vec4f;
    fn ${name}(uv: vec2f) -> vec4f { return ${name}_value; }`;
}

function readingOf({ name, isPremultiplied }: Supply): string {
  return `${name}_value = ${isPremultiplied ? 'straight' : ''}(${inputOf(name)}(at));`;
}

/** The name of the input behind a supply. */
export function inputOf(name: string): string {
  return `${PREFIX}${name}_input`;
}

function mixingOf(top: string, mixing: Mixing): string {
  const { how, blends } = mixing;
  const laid = blends ? 'blended(under, top * amount, layer.blend)' : 'laidOver(under, top * amount)';
  const replaced = 'under + (top - under) * amount';
  const mixed = {
    over: laid,
    replace: blends ? `select(${laid}, ${replaced}, layer.blend == 0)` : replaced,
    mask: 'under * (1 + (top.a - 1) * amount)',
  };
  return `let top = premultiplied(${top});
    let under = premultiplied(${mixing.under}(uv));
    let amount = layer.opacity${mixing.mask ? ` * ${mixing.mask}(uv).a` : ''};
    return straight(${mixed[how]});`;
}
