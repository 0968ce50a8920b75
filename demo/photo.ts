/** A lake at sunset, painted by code: a picture with a photo's spread of tones. */
export function paintPhoto(width = 960, height = 640): ImageData {
  const photo = new ImageData(width, height);
  const aspect = width / height;
  const ridges = RIDGES.map(({ base, rise, frequency }, layer) =>
    Float32Array.from(
      { length: width },
      (_, x) => base - rise * terrain((x / height) * frequency + layer * 17.3) ** 1.6,
    ),
  );

  function above(x: number, v: number): Rgb {
    const u = x / height;
    const fromSun = Math.hypot(u - aspect * 0.66, v - 0.335);
    const glow = Math.exp(-fromSun * 3.6);
    let color = mix(
      mix([38, 66, 128], [196, 132, 148], (v / 0.3) ** 1.2),
      [252, 190, 120],
      (v - 0.24) / 0.24,
    );
    const cloud = noise(u * 2.6, v * 17) * 0.6 + noise(u * 7, v * 40) * 0.28 + noise(u * 19, v * 90) * 0.12;
    color = mix(color, mix([128, 106, 146], [255, 208, 168], glow * 2.4), (cloud - 0.52) * 3);
    color = mix(mix(color, [255, 228, 168], glow * 0.95), [255, 252, 238], (0.042 - fromSun) * 160);
    for (const [layer, { tint, base }] of RIDGES.entries()) {
      const cover = (v - ridges[layer][x]) * height;
      if (cover <= 0) continue;
      const mist = Math.max(0, 1 - (base - v) * 8) ** 2 * 0.16 + glow * (0.5 - layer * 0.11);
      const rock = (noise(u * 46 + v * 30, v * 60) - 0.5) * 0.035;
      color = mix(color, mix(tint, [246, 186, 146], mist + rock), cover);
    }
    return color;
  }

  function colorAt(x: number, v: number): Rgb {
    if (v < SHORE) return above(x, v);
    const depth = v - SHORE;
    const ripple = noise((x / height) * 9, 9 / (depth + 0.04) + v * 90) - 0.5;
    const column = Math.max(0, Math.min(width - 1, Math.round(x + ripple * depth * height * 0.12)));
    return mix(
      above(column, Math.max(0, SHORE - depth * 1.15 + ripple * depth * 0.14)),
      [22, 18, 48],
      0.16 + depth * 1.1,
    );
  }

  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const grain = (hash(x, y) - 0.5) * 7;
      const [red, green, blue] = colorAt(x, y / height);
      photo.data.set([red + grain, green + grain, blue + grain, 255], at);
    }
  }
  return photo;
}

type Rgb = [number, number, number];

const SHORE = 0.62;
const RIDGES: { base: number; rise: number; frequency: number; tint: Rgb }[] = [
  { base: 0.5, rise: 0.32, frequency: 2.3, tint: [122, 104, 146] },
  { base: 0.55, rise: 0.26, frequency: 2.9, tint: [72, 74, 114] },
  { base: 0.6, rise: 0.2, frequency: 2.1, tint: [34, 50, 74] },
  { base: 0.625, rise: 0.09, frequency: 3.7, tint: [10, 26, 28] },
];

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const t = Math.max(0, Math.min(1, share));
  return [from[0] + (to[0] - from[0]) * t, from[1] + (to[1] - from[1]) * t, from[2] + (to[2] - from[2]) * t];
}

function hash(x: number, y: number): number {
  const mixed = Math.imul(x, 0x2c1b3c6d) ^ Math.imul(y + 7, 0x297a2d39);
  const stirred = Math.imul(mixed ^ (mixed >>> 15), 0x4f356495);
  return ((stirred ^ (stirred >>> 13)) >>> 0) / 2 ** 32;
}

function noise(x: number, y: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const ease = (t: number): number => t * t * (3 - 2 * t);
  const along = (line: number): number =>
    hash(column, line) + (hash(column + 1, line) - hash(column, line)) * ease(x - column);
  return along(row) + (along(row + 1) - along(row)) * ease(y - row);
}

function terrain(x: number): number {
  return [0, 1, 2, 3, 4, 5].reduce(
    (sum, octave) => sum + noise(x * 2.1 ** octave, octave) / 2 ** (octave + 1),
    0,
  );
}

/** The seven bars of a test card, at 75%. */
export function paintBars(width = 700, height = 400): ImageData {
  const BARS = [0b111, 0b011, 0b110, 0b010, 0b101, 0b001, 0b100];
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const bar = BARS[Math.floor((BARS.length * (pixel % width)) / width)];
    image.data.set([191 * (bar & 1), 191 * ((bar >> 1) & 1), 191 * (bar >> 2), 255], 4 * pixel);
  }
  return image;
}
