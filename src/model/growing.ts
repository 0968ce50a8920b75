import type { Work } from './work';

const BLOCK = 2 ** 16;

/** A typed array that is appended to. It grows a block at a time, since copying a large one would stall the page. */
export class Growing<T extends Float32Array | Float64Array | Int32Array> {
  length = 0;
  readonly #blocks: T[];

  constructor(private readonly type: new (length: number) => T) {
    this.#blocks = [new type(16)];
  }

  at(index: number): number {
    return this.#blocks[index >>> 16]?.[index % BLOCK];
  }

  push(value: number): void {
    const blocks = this.#blocks;
    const [block, at] = [this.length >>> 16, this.length++ % BLOCK];
    if (block === blocks.length) blocks.push(new this.type(BLOCK));
    if (at === blocks[block].length) {
      const before = blocks[block];
      (blocks[block] = new this.type(at * 2)).set(before);
    }
    blocks[block][at] = value;
  }

  /** All that has been appended, as one array. */
  *collect(): Work<T> {
    const values = new this.type(this.length);
    for (const [index, block] of this.#blocks.entries()) {
      values.set(block.subarray(0, this.length - index * BLOCK), index * BLOCK);
      yield undefined;
    }
    return values;
  }
}
