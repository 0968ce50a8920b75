import { GpuViewError } from '../../../model/errors';
import { listIn, objectIn, textIn } from '../metadata';

export interface Axis {
  /** Its place in the array's shape. */
  place: number;
  unit?: string;
  /** Where it points in a body, such as `right-to-left`. */
  orientation?: string;
}

/** What an array's axes mean. Any other has only one index. */
export interface Axes {
  /** x, y and z. A picture has no z. */
  space: [Axis, Axis, Axis | undefined];
  channel?: Axis;
  time?: Axis;
}

/** Where the metadata names none, an array has the last so many of these. */
const USUAL_NAMES = ['t', 'c', 'z', 'y', 'x'];
const TYPES_BY_NAME: Record<string, string> = { t: 'time', c: 'channel', z: 'space', y: 'space', x: 'space' };

/** `listed` is OME's `axes`, or an array's names for its dimensions. */
export function axesOf(name: string, listed: unknown, shape: number[]): Axes {
  const given = listIn(listed).length > 0 ? listIn(listed) : USUAL_NAMES.slice(-shape.length);
  if (given.length !== shape.length)
    throw new GpuViewError(
      'file-invalid',
      `${name} has ${shape.length} dimensions, and ${given.length} axes for them.`,
    );
  const all = given.map((axis, place) => {
    const fields = typeof axis === 'string' ? { name: axis } : objectIn(axis);
    const label = textIn(fields.name)?.toLowerCase() ?? '';
    // Version 0.6 calls an axis `array` where it only counts voxels.
    const type = fields.type === 'array' ? undefined : textIn(fields.type);
    const orientation = textIn(objectIn(fields.orientation).value);
    return { place, label, type: type ?? TYPES_BY_NAME[label], unit: textIn(fields.unit), orientation };
  });

  const spatial = all.filter(({ type }) => type === 'space');
  if (spatial.length < 2 || spatial.length > 3)
    throw new GpuViewError(
      'file-unsupported',
      `${name} has ${spatial.length} axes of space. A volume needs two or three.`,
    );
  const named = ['x', 'y', 'z']
    .slice(0, spatial.length)
    .flatMap((wanted) => spatial.find(({ label }) => label === wanted) ?? []);
  const [x, y, z] = named.length === spatial.length ? named : spatial.reverse();

  const time = all.find(({ type }) => type === 'time');
  const others = all.filter((axis) => axis.type !== 'space' && axis !== time);
  // OME allows one axis of a kind of its own, in the place of the channels.
  const long = others.filter(({ place }) => shape[place] > 1);
  if (long.length > 1)
    throw new GpuViewError(
      'file-unsupported',
      `${name} has ${long.length} axes besides space and time. Only one is read, as channels.`,
    );
  return { space: [x, y, z], channel: long[0], time };
}
