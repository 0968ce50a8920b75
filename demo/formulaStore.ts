import type { Vec3, ZarrStore } from 'gpu-views/volume';

/** The voxels of one chunk, by the places of their centres in the finest level's voxels. */
export interface Block {
  xs: number[];
  ys: number[];
  zs: number[];
  /** How many of the finest voxels lie along a side of one of these. */
  scale: number;
  channel: number;
}

export interface Formula {
  /** Along x, y and z, of the finest level. Each next level has half as many. */
  dimensions: Vec3;
  levels: number;
  chunkSide: number;
  /** Of the finest level, in micrometres. */
  spacing: number;
  /** As OME's `omero` lists them. */
  channels: object[];
  /** Writes a block's values, with x running fastest. */
  fill(values: Uint16Array, block: Block): void;
}

/** An OME-Zarr 0.5 of 16 bits whose chunks are worked out when they are asked for. */
export function formulaStore(formula: Formula): ZarrStore {
  const { chunkSide, fill } = formula;
  const json = (value: object): Uint8Array => new TextEncoder().encode(JSON.stringify(value));

  function chunkAt(level: number, [channel, z, y, x]: number[]): Uint8Array {
    const scale = 2 ** level;
    const centresOf = (index: number): number[] =>
      Array.from({ length: chunkSide }, (_, at) => (index * chunkSide + at + 0.5) * scale - 0.5);
    const values = new Uint16Array(chunkSide ** 3);
    fill(values, { xs: centresOf(x), ys: centresOf(y), zs: centresOf(z), scale, channel });
    return new Uint8Array(values.buffer);
  }

  return {
    async get(path, options) {
      if (path === '/zarr.json') return json(groupOf(formula));
      const [, level, name, ...index] = path.split('/');
      if (!(Number(level) < formula.levels)) return undefined;
      if (name === 'zarr.json') return json(arrayOf(formula, Number(level)));
      if (name !== 'c') return undefined;
      // Each chunk takes a turn of its own, as one from a network would.
      await new Promise((resolve) => setTimeout(resolve));
      options?.signal?.throwIfAborted();
      return chunkAt(Number(level), index.map(Number));
    },
  };
}

function groupOf({ levels, spacing, channels }: Formula): object {
  const datasets = Array.from({ length: levels }, (_, level) => {
    const side = spacing * 2 ** level;
    const shift = (side - spacing) / 2;
    return {
      path: String(level),
      coordinateTransformations: [
        { type: 'scale', scale: [1, side, side, side] },
        { type: 'translation', translation: [0, shift, shift, shift] },
      ],
    };
  });
  const axes = [
    { name: 'c', type: 'channel' },
    ...['z', 'y', 'x'].map((name) => ({ name, type: 'space', unit: 'micrometer' })),
  ];
  return {
    zarr_format: 3,
    node_type: 'group',
    attributes: { ome: { version: '0.5', multiscales: [{ axes, datasets }], omero: { channels } } },
  };
}

function arrayOf({ dimensions, chunkSide, channels }: Formula, level: number): object {
  const [x, y, z] = dimensions.map((side) => Math.ceil(side / 2 ** level));
  return {
    zarr_format: 3,
    node_type: 'array',
    shape: [channels.length, z, y, x],
    data_type: 'uint16',
    chunk_grid: { name: 'regular', configuration: { chunk_shape: [1, chunkSide, chunkSide, chunkSide] } },
    chunk_key_encoding: { name: 'default', configuration: { separator: '/' } },
    codecs: [{ name: 'bytes', configuration: { endian: 'little' } }],
    fill_value: 0,
  };
}
