/** Statistics of many values, put together from those of their parts. */
export class Moments {
  min = Infinity;
  max = -Infinity;
  count = 0;
  mean = 0;
  /** The sum of squared distances from the mean. */
  squares = 0;

  get deviation(): number {
    return Math.sqrt(this.variance);
  }

  get variance(): number {
    return this.squares / this.count;
  }

  add(value: number): void {
    const distance = value - this.mean;
    this.count++;
    this.mean += distance / this.count;
    this.squares += distance * (value - this.mean);
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  merge(part: Pick<Moments, 'min' | 'max' | 'count' | 'mean' | 'squares'>): void {
    if (part.count === 0) return;
    const distance = part.mean - this.mean;
    const share = part.count / (this.count + part.count);
    this.squares += part.squares + distance * distance * this.count * share;
    this.mean += distance * share;
    this.count += part.count;
    this.min = Math.min(this.min, part.min);
    this.max = Math.max(this.max, part.max);
  }
}
