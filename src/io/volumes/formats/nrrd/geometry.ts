import { GpuViewError, shorten, type Warning } from '../../../../model/errors';
import { basis, cross, isSolid, length, normalize, vec3, type Vec3 } from '../../../../model/geometry/vector';
import type { VolumeOptions } from '../../../../model/volume/volume';
import { millimetresPer } from '../../lengthUnits';
import { noSpacing } from '../../placement';
import type { NrrdHeader } from './header';

/** Which of a file's axes are what. */
export interface Axes {
  spatial: number[];
  /** The one that is colour or time, if there is one. */
  other?: number;
  isColor: boolean;
}

const IN_LPS: Record<string, Vec3> = {
  l: [1, 0, 0],
  r: [-1, 0, 0],
  p: [0, 1, 0],
  a: [0, -1, 0],
  s: [0, 0, 1],
  i: [0, 0, -1],
};

export function axesOf(header: NrrdHeader): Axes {
  const { sizes } = header;
  const kinds = header.word('kinds')?.split(' ') ?? [];
  const directions = vectorsOf(header, 'space directions');
  if (directions && directions.length !== sizes.length)
    throw header.invalid(`it has ${directions.length} space directions for ${sizes.length} axes`);
  const isSpatial = (axis: number): boolean =>
    directions
      ? directions[axis]?.slice(0, 3).some(Boolean) === true
      : /^(domain|space|none|\?+|)$/.test(kinds[axis] ?? '');
  const spatial = [...sizes.keys()].filter(isSpatial).slice(0, 3);
  const others = [...sizes.keys()].filter((axis) => !spatial.includes(axis) && sizes[axis] > 1);
  if (others.length > 1 || spatial.length < 2) {
    throw new GpuViewError(
      'file-unsupported',
      `${header.name} is ${sizes.join(' × ')}. Two or three axes of space, and one of colour or time, are read.`,
    );
  }
  const [other] = others;
  return {
    spatial,
    other,
    isColor: /^(rgba?|[34])-color$/.test(kinds[other] ?? '') && (sizes[other] === 3 || sizes[other] === 4),
  };
}

export function geometryOf(
  header: NrrdHeader,
  { spatial }: Axes,
): Pick<VolumeOptions, 'spacing' | 'origin' | 'direction' | 'warnings'> {
  const warnings: Warning[] = [];
  const directions = vectorsOf(header, 'space directions');
  const space = directions && spaceOf(header.word('space') ?? '');
  if (!space)
    warnings.push({
      code: 'no-orientation',
      message: 'The file gives no anatomical space, so left and right, front and back may be wrong.',
    });
  const units = (header.word(directions ? 'space units' : 'units') ?? '')
    .split('"')
    .filter((_, index) => index % 2 === 1);
  const toLps = (vector: number[] = []): Vec3 =>
    vec3((row) =>
      [0, 1, 2].reduce(
        (sum, axis) =>
          sum +
          (vector[axis] ?? 0) *
            millimetresPer(units[directions ? axis : spatial[axis]], warnings) *
            (space ? space[axis][row] : Number(axis === row)),
        0,
      ),
    );

  const ranges = spatial.map((axis) => rangeOf(header, axis));
  if (!directions && !ranges.every(({ step }) => step)) warnings.push(noSpacing());
  const steps = spatial.map((axis, index) =>
    toLps(directions?.[axis] ?? [0, 1, 2].map((row) => (row === index ? ranges[index].step || 1 : 0))),
  );
  const direction = basis((axis) => steps[axis] ?? normalize(cross(steps[0], steps[1])));
  const origin = toLps(
    directions ? vectorsOf(header, 'space origin')?.[0] : ranges.map(({ first }) => first || 0),
  );
  if (![...direction, origin].flat().every((value) => Math.abs(value) < 1e12) || !isSolid(direction)) {
    throw header.invalid('its space directions or origin are not numbers, or lie in a plane');
  }
  return { spacing: vec3((axis) => length(direction[axis])), origin, direction, warnings };
}

/**
 * The place of an axis' first sample and the step to the next, in a file with no space. Its ends are the outer
 * edges of the samples, unless it is centred on nodes. What the file does not tell is NaN.
 */
function rangeOf(header: NrrdHeader, axis: number): { first: number; step: number } {
  const wordOf = (field: string): string | undefined => header.word(field)?.split(' ')[axis];
  const [min, max, spacing] = ['axis mins', 'axis maxs', 'spacings'].map((field) => Number(wordOf(field)));
  const isNode = (wordOf('centers') ?? wordOf('centerings')) === 'node';
  const steps = header.sizes[axis] - (isNode ? 1 : 0);
  const step = spacing || (max - min) / steps;
  const start = Number.isNaN(min) ? max - step * steps : min;
  return { first: isNode ? start : start + (step || 1) / 2, step };
}

/** Where the three axes of a named space point. */
function spaceOf(name: string): Vec3[] | undefined {
  const words = name.replace(/[-_ ]time$/, '').split(/[-_ ]/);
  const letters =
    words.length === 3 &&
    words.every((word) => /^(left|right|anterior|posterior|superior|inferior)$/.test(word))
      ? words.map((word) => word[0])
      : [...(/^([lrapsi]{3})t?$/.exec(name)?.[1] ?? '')];
  return letters.length === 3 ? letters.map((letter) => IN_LPS[letter]) : undefined;
}

/** A field such as `none (1,0,0) (0,1,0)`. */
function vectorsOf(header: NrrdHeader, field: string): (number[] | undefined)[] | undefined {
  return header
    .word(field)
    ?.match(/none|\([^()]*\)/g)
    ?.map((text) => {
      const vector =
        text === 'none'
          ? undefined
          : text
              .slice(1, -1)
              .split(',')
              .map((word) => (word.trim() ? Number(word) : NaN));
      const expected = Number(
        header.get('space dimension') ?? (/t(ime)?$/.test(header.word('space') ?? '') ? 4 : 3),
      );
      if (!vector || vector.length === expected) return vector;
      throw header.invalid(
        `its ${field} has the vector ${shorten(text, 80)}, where ${expected} numbers with decimal points belong`,
      );
    });
}
