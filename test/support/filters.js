// The kernels as plain loops, over { width, height, data } with RGBA from 0 to 1.
import * as kernels from 'gpu-views/kernels';

export const toFloats = ({ width, height, data }) => ({
  width,
  height,
  data: Float64Array.from(data, (byte) => byte / 255),
});
const luminance = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const rgba = (valueOf) => [0, 1, 2, 3].map(valueOf);

export function generate(width, height, colorAt) {
  const data = new Float64Array(width * height * 4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data.set(colorAt(x, y), (y * width + x) * 4);
  return { width, height, data };
}

export function reader({ width, height, data }, edge) {
  return (x, y, channel) => {
    if (edge === 'zero' && (x < 0 || y < 0 || x >= width || y >= height)) return 0;
    return data[
      (Math.min(height - 1, Math.max(0, y)) * width + Math.min(width - 1, Math.max(0, x))) * 4 + channel
    ];
  };
}

function eachPixel(image, edge, colorAt) {
  const read = reader(image, edge);
  return generate(image.width, image.height, (x, y) =>
    colorAt((dx, dy, channel) => read(x + dx, y + dy, channel)),
  );
}

function overWindow(combine) {
  return (image, { radius = 1, edge }) => {
    const offsets = range(-radius, radius);
    return eachPixel(image, edge, (at) =>
      rgba((channel) => combine(offsets.flatMap((dy) => offsets.map((dx) => at(dx, dy, channel))))),
    );
  };
}

const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

function resampling(from, to, filter) {
  const spread = Math.max(1, from / to);
  const curve = (d) => (filter === 'lanczos' ? (d < 3 ? sinc(d) * sinc(d / 3) : 0) : Math.max(0, 1 - d));
  return range(0, to - 1).map((index) => {
    const centre = ((index + 0.5) * from) / to - 0.5;
    const taps = range(Math.floor(centre - 3 * spread), Math.ceil(centre + 3 * spread)).map((at) => [
      at,
      curve(Math.abs(at - centre) / spread),
    ]);
    const total = sum(taps.map(([, weight]) => weight));
    return taps.map(([at, weight]) => [at, weight / total]);
  });
}

function separable(image, edge, across, down) {
  const weigh = (taps, valueAt) => taps.reduce((total, [at, weight]) => total + weight * valueAt(at), 0);
  const source = reader(image, edge);
  const rows = reader(
    generate(across.length, image.height, (x, y) => rgba((c) => weigh(across[x], (at) => source(at, y, c)))),
    edge,
  );
  return generate(across.length, down.length, (x, y) => rgba((c) => weigh(down[y], (at) => rows(x, at, c))));
}

/** The filter with each pixel's colour counted by its alpha, unless the options say otherwise. */
function weighted(filter) {
  const withColor = (image, change) =>
    eachPixel(image, 'clamp', (at) =>
      rgba((c) => (c === 3 ? at(0, 0, 3) : change(at(0, 0, c), at(0, 0, 3)))),
    );
  const apply = (image, options) => {
    if (options.alpha === 'apply') return filter(image, options);
    const filtered = filter(
      withColor(image, (value, alpha) => value * alpha),
      options,
    );
    // Ringing may leave alpha below zero, which is clear.
    return eachPixel(filtered, 'clamp', (at) =>
      rgba((c) => (at(0, 0, 3) < 1e-6 ? 0 : at(0, 0, c) / (c === 3 ? 1 : at(0, 0, 3)))),
    );
  };
  return Object.assign(apply, { isWeighted: true });
}

export const cpu = {
  gaussianBlur: weighted((image, { sigma, edge }) => {
    const offsets = range(-Math.ceil(5 * sigma), Math.ceil(5 * sigma));
    const bell = (offset) => (offset ? Math.exp(-(offset ** 2) / (2 * sigma ** 2)) : 1);
    const total = sum(offsets.map(bell));
    const taps = (side) =>
      range(0, side - 1).map((at) => offsets.map((offset) => [at + offset, bell(offset) / total]));
    return separable(image, edge, taps(image.width), taps(image.height));
  }),
  boxBlur: weighted(overWindow((values) => sum(values) / values.length)),
  erode: overWindow((values) => Math.min(...values)),
  dilate: overWindow((values) => Math.max(...values)),
  median: overWindow((values) => values.sort((a, b) => a - b)[values.length >> 1]),
  sobel: (image, { edge }) =>
    eachPixel(image, edge, (at) => {
      const grey = (dx, dy) => luminance(rgba((channel) => at(dx, dy, channel)));
      const slope = (read) =>
        sum([-1, 0, 1].map((side) => (2 - Math.abs(side)) * (read(1, side) - read(-1, side))));
      const magnitude = Math.hypot(
        slope(grey),
        slope((dy, dx) => grey(dx, dy)),
      );
      return [magnitude, magnitude, magnitude, at(0, 0, 3)];
    }),
  convolve: (image, { weights, bias = 0, alpha, edge }) =>
    eachPixel(image, edge, (at) =>
      rgba((c) =>
        c === 3 && alpha !== 'apply'
          ? at(0, 0, 3)
          : bias +
            sum(
              weights.flatMap((row, y) =>
                row.map((weight, x) => weight * at(x - (row.length >> 1), y - (weights.length >> 1), c)),
              ),
            ),
      ),
    ),
  threshold: (image, { level }) =>
    eachPixel(image, 'clamp', (at) =>
      rgba((c) => (c === 3 ? at(0, 0, 3) : +(luminance(rgba((one) => at(0, 0, one))) > level))),
    ),
  colorMatrix: (image, { matrix }) =>
    eachPixel(image, 'clamp', (at) =>
      rgba((c) =>
        matrix[c]
          ? sum(matrix[c].map((weight, from) => weight * (from < 4 ? at(0, 0, from) : 1)))
          : at(0, 0, c),
      ),
    ),
  resize: weighted((image, { width, height, filter, edge }) =>
    separable(image, edge, resampling(image.width, width, filter), resampling(image.height, height, filter)),
  ),
  crop(image, { x: left, y: top, width, height, edge }) {
    const read = reader(image, edge);
    return generate(width, height, (x, y) => rgba((channel) => read(left + x, top + y, channel)));
  },
  equalizeHistogram(image) {
    const tables = [0, 1, 2].map((channel) => {
      const counts = new Array(256).fill(0);
      for (let at = channel; at < image.data.length; at += 4) counts[Math.round(image.data[at] * 255)]++;
      const [darkest, total] = [counts.find(Boolean), sum(counts)];
      return counts.map((_, level) =>
        total === darkest ? level / 255 : (sum(counts.slice(0, level + 1)) - darkest) / (total - darkest),
      );
    });
    return eachPixel(image, 'clamp', (at) =>
      rgba((c) => (c === 3 ? at(0, 0, 3) : tables[c][Math.round(at(0, 0, c) * 255)])),
    );
  },
};

/** A call of each one-input kernel. */
export const FILTERS = [
  ['gaussianBlur', { sigma: 1.5 }],
  ['gaussianBlur', { sigma: 9 }],
  ['boxBlur', { radius: 2 }],
  ['sobel', {}],
  [
    'convolve',
    {
      weights: [
        [1, 0, -2, 0.5, 0],
        [0, 3, 0, 0, -1],
        [0.25, 0, 0, 0, 0],
      ],
      bias: 0.1,
    },
  ],
  ['median', { radius: 1 }],
  ['erode', { radius: 2 }],
  ['dilate', { radius: 1 }],
  ['threshold', { level: 0.41234567 }],
  [
    'colorMatrix',
    {
      matrix: [
        [0, 1, 0, 0, 0.1],
        [0.5, 0, 0.5, 0, 0],
        [0, 0, -1, 0.2, 1],
        [0, 0, 0, 0.5, 0],
      ],
    },
  ],
  ['resize', { width: 50, height: 7 }],
  ['resize', { width: 11, height: 41, filter: 'lanczos' }],
  ['crop', { x: -2, y: 3, width: 9, height: 30 }],
  ['equalizeHistogram', {}],
];

/** The largest difference between a kernel and its loop, in 8-bit steps. */
export async function stepsApart(name, image, options) {
  const found = await kernels.readImage(kernels[name](image, options));
  const expected = cpu[name](toFloats(image), options);
  // A mean that is weighted by alpha has no colour where next to no alpha is left.
  if (cpu[name].isWeighted && options.alpha !== 'apply') {
    for (let at = 0; at < expected.data.length; at += 4)
      if (expected.data[at + 3] < 0.5 / 255)
        for (const c of [0, 1, 2]) expected.data[at + c] = found.data[at + c];
  }
  return differenceInSteps(found, expected);
}

export function differenceInSteps(found, expected) {
  if (found.width !== expected.width || found.height !== expected.height) return Infinity;
  return (
    255 * found.data.reduce((largest, value, at) => Math.max(largest, Math.abs(value - expected.data[at])), 0)
  );
}
