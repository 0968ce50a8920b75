// How far a slice of a SEG or an RTSTRUCT reaches: half way to the next, unless slices are left out between them.

/** Along the slices' normal, in millimetres. */
export interface Extent {
  low: number;
  high: number;
}

/** In millimetres. No scan has thicker slices. */
const THICKEST = 10.5;

/** `heights` rise. `isJoined` tells whether a slice and the next are neighbours, and `alone` is the thickness of one with none. */
export function extentsOf(
  heights: number[],
  isJoined: (below: number) => boolean,
  alone: (index: number) => number,
): Extent[] {
  const halves = heights
    .slice(1)
    .map((height, below) => (isJoined(below) ? (height - heights[below]) / 2 : undefined));
  return heights.map((height, index) => {
    const [down, up] = [halves[index - 1], halves[index]];
    return {
      low: height - (down ?? up ?? alone(index) / 2),
      high: height + (up ?? down ?? alone(index) / 2),
    };
  });
}

/** Where nothing else tells: a gap lies between neighbours unless it is much wider than the gaps beside it. */
export function joinedByGaps(heights: number[]): (below: number) => boolean {
  const gaps = heights.slice(1).map((height, below) => height - heights[below]);
  return (below) => {
    const beside = [gaps[below - 1], gaps[below + 1]].filter((gap) => gap <= THICKEST);
    return gaps[below] <= THICKEST && (beside.length === 0 || gaps[below] <= 1.5 * Math.max(...beside));
  };
}
