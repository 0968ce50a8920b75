// Reads the transfer tables. An entry is a colour times its extinction for each millimetre, and that extinction.

const TABLE_ENTRIES = 4095.0;
// Set where faint entries follow such dense ones that a single float would lose them in the sum.
const PRECISE = false;

struct TableEnds {
  // The entries for all values below and above the table.
  below: vec4f,
  above: vec4f,
  // Every entry outside this range is clear.
  visible: vec2f,
  // In the volume's units, where the table begins and how wide an entry is.
  firstValue: f32,
  valuesPerEntry: f32,
}

// Two rows for each volume. Texel i of the first is the sum of the entries before i, and the second has its remainder.
var transferTables: texture_2d<f32>;
var<uniform> tableEnds: array<TableEnds, 12>;

fn depthsOf(segments: mat4x4f) -> vec4f {
  return vec4f(segments[0].a, segments[1].a, segments[2].a, segments[3].a);
}

fn scaled(segments: mat4x4f, factors: vec4f) -> mat4x4f {
  return mat4x4f(segments[0] * factors.x, segments[1] * factors.y, segments[2] * factors.z, segments[3] * factors.w);
}

fn repeated(column: vec4f, factors: vec4f) -> mat4x4f {
  return scaled(mat4x4f(column, column, column, column), factors);
}

fn integralAt(row: u32, boundary: f32) -> vec4f {
  return textureLoad(transferTables, vec2i(i32(smaller(larger(boundary, 0), TABLE_ENTRIES)), i32(row)), 0);
}

fn integralsAt(row: u32, boundaries: vec4f) -> mat4x4f {
  return mat4x4f(
    integralAt(row, boundaries.x), integralAt(row, boundaries.y), integralAt(row, boundaries.z), integralAt(row, boundaries.w),
  );
}

// `isChain` says that each range begins where the one before it ends, which saves three reads.
fn differencesIn(row: u32, departures: vec4f, arrivals: vec4f, isChain: bool) -> mat4x4f {
  let integrals = integralsAt(row, arrivals);
  if (isChain) { return integrals - mat4x4f(integralAt(row, departures.x), integrals[0], integrals[1], integrals[2]); }
  return integrals - integralsAt(row, departures);
}

// How far boundaries lie below the table and above it.
fn overhangsOf(boundaries: vec4f) -> mat2x4f {
  return mat2x4f(lesserOf(boundaries, vec4f()), greaterOf(boundaries - TABLE_ENTRIES, vec4f()));
}

// The sums of the entries in four ranges, which may reach off the table.
fn sumsOver(grid: u32, departures: vec4f, arrivals: vec4f, isChain: bool) -> mat4x4f {
  var sums = differencesIn(2 * grid, departures, arrivals, isChain);
  if (PRECISE) { sums += differencesIn(2 * grid + 1, departures, arrivals, isChain); }
  let overhangs = overhangsOf(arrivals) - overhangsOf(departures);
  return sums + repeated(tableEnds[grid].below, overhangs[0]) + repeated(tableEnds[grid].above, overhangs[1]);
}
