/** A time that runs at some multiple of another clock's rate, with no jump when that multiple changes. */
export class ScaledTime {
  #speed = 1;
  #offset = 0;
  #otherTime = 0;

  /** At a speed of 0 it leaves the other clock unread. */
  read(other: { readonly time: number }, speed: number): number {
    const otherTime = speed === 0 ? this.#otherTime : other.time;
    this.#offset += (this.#speed - speed) * (this.#speed === 0 ? otherTime : this.#otherTime);
    this.#speed = speed;
    this.#otherTime = otherTime;
    return otherTime * speed + this.#offset;
  }
}
