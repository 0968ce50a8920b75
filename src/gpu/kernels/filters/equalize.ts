import { checkChoice } from '../../../model/checks';
import { hasCompute } from '../../core/device/request';
import { runOnHost } from '../../core/hostStep';
import { runCompute, runFragment } from '../../core/programs/run';
import { countValues } from '../../core/programs/withoutCompute';
import { inlineData } from '../../core/resources/recording';
import { defineKernel, defineRecipe, defineReduction } from '../definition/define';
import counting from './levels.wgsl?raw';
import luminance from './luminance.wgsl?raw';

/** What `equalizeHistogram` evens out. */
export interface EqualizeOptions {
  /** `each` spreads red, green and blue apart, which can shift hues. `luminance` moves them together. Default: `each`. */
  channels?: 'each' | 'luminance';
}

const LEVELS_OF = `${luminance}
  fn levelsOf(color: vec4f) -> vec4i { return vec4i(saturate(vec4f(color.rgb, luminance(color))) * 255 + 0.5); }`;
const TILE = 128;
const TABLE_BYTES = 256 * 16;

/** A 256 × 1 image of where each level goes. */
const equalizedLevels = /* @__PURE__ */ defineReduction({
  name: 'equalizedLevels',
  size: () => ({ width: 256, height: 1 }),
  begin(device, parts, pool) {
    const code = counting + LEVELS_OF;
    const counts = pool.buffer('counts', TABLE_BYTES);
    const onHost = hasCompute(device) ? undefined : new Uint32Array(TABLE_BYTES / 4);
    parts.record((encoder) => encoder.clearBuffer(counts));
    return {
      add({ texture: source, ...origin }, rect) {
        const bounds = new Uint32Array([rect.x - origin.x, rect.y - origin.y, rect.width, rect.height]);
        const values = { counts, source, region: inlineData(device, parts.encoder, bounds) };
        const tiles = [rect.width, rect.height].map((side) => Math.ceil(side / TILE));
        parts.record((encoder) => {
          if (onHost)
            countValues(device, encoder, { code, pool, format: 'rgba16uint' }, values, rect, onHost);
          else runCompute(device, encoder, { code, entry: 'count' }, values, tiles);
        });
      },
      finish(texture) {
        parts.record((encoder) => {
          if (onHost) runOnHost(encoder, { kind: 'write', buffer: counts, offset: 0, make: () => onHost });
          runFragment(device, encoder, { code }, { counted: counts }, texture);
        });
      },
    };
  },
});

const lookUp = /* @__PURE__ */ defineKernel<EqualizeOptions, ['image', 'table']>({
  name: 'lookUp',
  inputs: ['image', 'table'],
  defaults: { channels: 'each' },
  shader: ({ channels }) => `${LEVELS_OF}
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      let levels = levelsOf(color);
      let each = vec3f(table(vec2(levels.r, 0)).r, table(vec2(levels.g, 0)).g, table(vec2(levels.b, 0)).b);
      let together = color.rgb + table(vec2(levels.a, 0)).a - luminance(color);
      return vec4f(${channels === 'each' ? 'each' : 'together'}, color.a);
    }`,
  // The table is read several times, but a reduction never fuses.
  perPixel: true,
  region: (rect, _, input) => (input === 0 ? rect : { x: 0, y: 0, width: 256, height: 1 }),
});

/** Spreads the tones evenly over 256 levels. Alpha is kept. */
export const equalizeHistogram = /* @__PURE__ */ defineRecipe<EqualizeOptions>({
  name: 'equalizeHistogram',
  defaults: { channels: 'each' },
  check: ({ channels }) => checkChoice('channels', channels, ['each', 'luminance']),
  expand: ([image], { channels }) => lookUp(image, equalizedLevels(image), { channels }),
});
