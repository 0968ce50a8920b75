import { checkChoice, checkNumber } from '../../../../model/checks';
import { toLut, type Lut, type LutTable } from '../../../../model/image/lut';
import { defineKernel } from '../../definition/define';
import graded from './graded.wgsl?raw';

/** The table that `applyLut` looks colours up in. */
export interface LutOptions {
  /** What `loadLut` gives. */
  lut: Lut;
  /** How much of the result is mixed in, from 0 to 1. Default: 1. */
  amount?: number;
  /** Between a cube's entries. Default: `tetrahedral`. */
  interpolation?: 'tetrahedral' | 'trilinear';
}

/** WGSL that turns `place`, counted in entries, into a colour. It has `low`, `part` and `entry`. */
const LOOK_UPS = {
  curves: `
    let below = vec3f(entry(low.r).r, entry(low.g).g, entry(low.b).b);
    return mix(below, vec3f(entry(low.r + 1).r, entry(low.g + 1).g, entry(low.b + 1).b), part);`,
  // The tetrahedron's edges go along the axes, in the order of their parts from the greatest down.
  tetrahedral: `
    let steps = vec3u(1, SIZE, SIZE * SIZE);
    let first = dot(low, steps);
    let last = first + steps.r + steps.g + steps.b;
    let most = max(part.r, max(part.g, part.b));
    let least = min(part.r, min(part.g, part.b));
    let middle = part.r + part.g + part.b - most - least;
    let second = first + select(select(steps.b, steps.g, part.g == most), steps.r, part.r == most);
    let third = last - select(select(steps.r, steps.g, part.g == least), steps.b, part.b == least);
    return entry(first) * (1 - most) + entry(second) * (most - middle) + entry(third) * (middle - least) + entry(last) * least;`,
  trilinear: `
    var sum = vec3f();
    for (var corner = 0u; corner < 8; corner++) {
      let offset = vec3u(corner, corner >> 1, corner >> 2) & vec3u(1);
      let shares = mix(1 - part, part, vec3f(offset));
      sum += entry(dot(low + offset, vec3u(1, SIZE, SIZE * SIZE))) * shares.r * shares.g * shares.b;
    }
    return sum;`,
};

/** Looks each colour up in a table. Colours outside its domain get those at its edge. Alpha is kept. */
export const applyLut = /* @__PURE__ */ defineKernel<LutOptions>({
  name: 'applyLut',
  defaults: { lut: undefined, amount: 1, interpolation: 'tetrahedral' },
  check({ lut, amount, interpolation }) {
    toLut('lut', lut);
    checkNumber('amount', amount, 0, 1);
    checkChoice('interpolation', interpolation, ['tetrahedral', 'trilinear']);
  },
  perPixel: true,
  shader({ lut, interpolation = 'tetrahedral' }) {
    const { tables } = toLut('lut', lut);
    const isForSrgb =
      tables[0].domainMin.every((least) => least >= 0) && tables[0].domainMax.every((most) => most <= 1);
    return `
      var<uniform> amount: f32;
      ${tables.map((table, index) => declareTable(table, index, interpolation)).join('\n')}
      ${isForSrgb ? graded : 'fn pixel(at: vec2i) -> vec4f { let color = image(at); return vec4f(grade(color.rgb), color.a); }'}
      fn grade(color: vec3f) -> vec3f {
        return mix(color, ${tables.reduce((inner, _, index) => `lookUp${index}(${inner})`, 'color')}, amount);
      }`;
  },
  values({ lut, amount }) {
    const ofTables = toLut('lut', lut).tables.flatMap(({ size, domainMin, domainMax, values }, index) => [
      [`entries${index}`, values],
      [`least${index}`, domainMin],
      [`perUnit${index}`, domainMin.map((least, channel) => (size - 1) / (domainMax[channel] - least))],
    ]);
    return { amount, ...Object.fromEntries(ofTables) };
  },
});

function declareTable(
  { dimensions, size }: LutTable,
  index: number,
  interpolation: 'tetrahedral' | 'trilinear',
): string {
  const lookUp = LOOK_UPS[dimensions === 1 ? 'curves' : interpolation].replaceAll('entry(', `entry${index}(`);
  return `
    var<storage> entries${index}: array<f32>;
    var<uniform> least${index}: vec3f;
    var<uniform> perUnit${index}: vec3f;
    fn entry${index}(number: u32) -> vec3f {
      return vec3f(entries${index}[3 * number], entries${index}[3 * number + 1], entries${index}[3 * number + 2]);
    }
    fn lookUp${index}(color: vec3f) -> vec3f {
      const SIZE = ${size}u;
      let place = clamp((color - least${index}) * perUnit${index}, vec3f(), vec3f(f32(SIZE - 1)));
      let low = min(vec3u(place), vec3u(SIZE - 2));
      let part = place - vec3f(low);
      ${lookUp}
    }`;
}
