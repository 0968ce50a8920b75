import fc from 'fast-check';
import { loadLut } from 'gpu-views/kernels';
import { describe, expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { expectRefusal } from '../support/errors.js';
import { writePng } from '../support/imageFiles.js';

/** Mixes the channels unevenly, so that any wrong order shows. */
const grade = (red, green, blue) => [red, 0.25 * red + 0.75 * green, blue * blue];

/** The entries of a cube, with red or blue running fastest. */
function entriesOf(size, fastest) {
  return Array.from({ length: size ** 3 }, (_, at) => {
    const place = [at % size, Math.floor(at / size) % size, Math.floor(at / size ** 2)];
    return grade(...(fastest === 'red' ? place : place.reverse()).map((step) => step / (size - 1)));
  });
}

async function expectCube(file, size, tolerance) {
  const [table] = (await loadLut(file)).tables;
  const expected = entriesOf(size, 'red').flat();
  expect([table.size, table.values.length]).toEqual([size, expected.length]);
  expect(Math.max(...expected.map((value, at) => Math.abs(value - table.values[at])))).toBeLessThan(
    tolerance,
  );
}

describe('a .3dl file', () => {
  function write(size, bits, { levels = true, lustre = false, ending = '\n' } = {}) {
    const lines = [
      '# A comment',
      ...(lustre ? ['3DMESH', `Mesh 4 ${bits}`] : []),
      ...(levels
        ? [
            Array.from({ length: size }, (_, at) =>
              Math.min(1023, Math.round((at * 1024) / (size - 1))),
            ).join(' '),
          ]
        : []),
      ...entriesOf(size, 'blue').map((color) =>
        color.map((value) => Math.round(value * (2 ** bits - 1))).join(' '),
      ),
      ...(lustre ? ['', 'LUT8', 'gamma 1.0'] : []),
    ];
    return lines.join(ending);
  }

  test('of any size, depth and dialect gives its cube, with no name to go by', async () => {
    const form = fc.record({
      levels: fc.boolean(),
      lustre: fc.boolean(),
      ending: fc.constantFrom('\n', '\r\n'),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 6 }),
        fc.constantFrom(10, 12, 16),
        form,
        (size, bits, options) => expectCube(new Blob([write(size, bits, options)]), size, 2 ** -bits),
      ),
      { seed: 2026, numRuns: 80 },
    );
  });

  test.each([
    ['is cut short', write(3, 12).replace(/\n.*$/, ''), 'file-truncated', 'entries'],
    ['has uneven levels', write(4, 12).replace('341', '100'), 'file-unsupported', 'evenly'],
    ['has fractions', write(2, 12).replace(/4095$/, '0.5'), 'file-invalid', 'whole numbers'],
  ])('that %s is refused', (_, text, code, words) =>
    expectRefusal(() => loadLut(new File([text], 'a.3dl')), code, words),
  );

  test('that is damaged loads or is refused', () =>
    survivesDamage(new TextEncoder().encode(write(3, 10, { lustre: true })), (bytes) =>
      loadLut(new File([bytes], 'a.3dl')),
    ));
});

describe('a Hald PNG', () => {
  const write = (entries, depth = 8) => {
    const side = Math.sqrt(entries.length);
    const data = entries.flat().map((value) => Math.round(value * (2 ** depth - 1)));
    return writePng({ width: side, height: side, data }, { depth, channels: 3, filters: [4] });
  };

  test.each([
    [4, 8],
    [9, 16],
  ])('gives a cube of %i a side from %i bits', (size, depth) =>
    expectCube(write(entriesOf(size, 'red'), depth), size, 2 ** -depth),
  );

  test('may have a palette', async () => {
    const PLTE = entriesOf(4, 'red').flatMap((color) => color.map((value) => Math.round(value * 255)));
    const picture = { width: 8, height: 8, data: Array.from({ length: 64 }, (_, at) => at) };
    const file = new Uint8Array(await writePng(picture, { channels: 1, chunks: { PLTE } }).arrayBuffer());
    const [COLOR_TYPE, INDEXED] = [25, 3];
    file[COLOR_TYPE] = INDEXED;
    await expectCube(file, 4, 1 / 255);
  });

  test('is told from a grid of tiles, and from another picture', async () => {
    const entries = entriesOf(16, 'red');
    const tiles = entries.map((_, at) => {
      const [x, y] = [at % 64, at >> 6];
      return entries[(x % 16) + 16 * (y % 16) + 256 * ((x >> 4) + 4 * (y >> 4))];
    });
    await expectRefusal(() => loadLut(write(tiles)), 'file-unsupported', 'tiles');
    await expectRefusal(() => loadLut(write(entries.slice(0, 100))), 'file-invalid', '10 × 10');
  });

  test('that is damaged loads or is refused', async () =>
    survivesDamage(new Uint8Array(await write(entriesOf(4, 'red')).arrayBuffer()), loadLut));
});
