import type { Input } from '../files/inputs';
import { valueOf } from './json';
import type { ListedSeries } from './listing';
import type { Schedule } from './retrieve';

/** A shorter series arrives too soon to be worth showing in part. */
const FEWEST_SLICES = 12;

/** The instances' places in the listing by their numbers, if the search suggests one stack of single slices. */
export function orderOfSlices({ instances }: ListedSeries): number[] | undefined {
  const numbers = instances.map((instance) => Number(valueOf(instance, 'instanceNumber') ?? NaN));
  const isSlice = instances.every((instance) => Number(valueOf(instance, 'frames') ?? 1) === 1);
  if (instances.length < FEWEST_SLICES || !isSlice) return undefined;
  // Without numbers, the listing's own order may still be the stack's. The first slices show whether it is.
  const order = [...instances.keys()];
  return numbers.some(Number.isNaN) ? order : order.sort((a, b) => numbers[a] - numbers[b]);
}

/** Fetches a stack's ends and middle, and then whatever is nearest to where the user looks. A rank is a place in the stack. */
export class SliceQueue implements Schedule {
  readonly count: number;
  readonly first: number[];
  readonly rest = this.#nearestFirst();
  /** The rank around which slices are fetched. */
  focus: number;
  readonly #order: number[];
  readonly #waiting: Set<number>;
  readonly #files: Promise<Input>[];
  /** By an instance's place in the listing. */
  readonly #deliveries = new Map<number, (file: Input) => void>();

  constructor(order: number[]) {
    const count = order.length;
    this.count = count;
    this.#order = order;
    this.focus = (count - 1) / 2;
    // Which of the two is the middle depends on which way the stack runs.
    const ranks = new Set([Math.ceil(this.focus), Math.floor(this.focus), 0, count - 1]);
    this.first = [...ranks].map((rank) => order[rank]);
    this.#waiting = new Set([...order.keys()].filter((rank) => !ranks.has(rank)));
    this.#files = order.map((index) => new Promise((deliver) => this.#deliveries.set(index, deliver)));
  }

  onFile(index: number, file: Input): void {
    this.#deliveries.get(index)?.(file);
  }

  /** It never settles for a file that does not come. */
  fileAt(rank: number): Promise<Input> {
    return this.#files[rank];
  }

  *#nearestFirst(): Generator<number> {
    while (this.#waiting.size > 0) {
      const distanceOf = (rank: number): number => Math.abs(rank - this.focus);
      const nearest = [...this.#waiting].reduce((best, rank) =>
        distanceOf(rank) < distanceOf(best) ? rank : best,
      );
      this.#waiting.delete(nearest);
      yield this.#order[nearest];
    }
  }
}
