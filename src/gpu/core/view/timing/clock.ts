/** A view's time. It adds up the gaps between frames in 64 bits, so it stays exact for years. */
export class Clock {
  time = 0;
  deltaTime = 0;
  index = 0;
  #started = false;
  #lastNow: number | undefined;

  /** Moves on to the moment `now`, in milliseconds, at `speed` times the real rate. */
  run(now: number, speed: number): void {
    const last = this.#lastNow ?? now;
    this.#lastNow = Math.max(now, last);
    this.#step((speed * (this.#lastNow - last)) / 1000);
    this.time += this.deltaTime;
  }

  /** Jumps to a given time. Staying at the same time is no step. */
  pin(time: number): void {
    this.hold();
    if (this.#started && time === this.time) return this.repeat();
    this.#step(this.#started ? Math.max(0, time - this.time) : 0);
    this.time = time;
  }

  /** Shows the same moment again. */
  repeat(): void {
    this.#started = true;
    this.deltaTime = 0;
  }

  /** Leaves out the time from the last frame until the next `run`. */
  hold(): void {
    this.#lastNow = undefined;
  }

  #step(deltaTime: number): void {
    if (this.#started) this.index++;
    this.#started = true;
    this.deltaTime = deltaTime;
  }
}
