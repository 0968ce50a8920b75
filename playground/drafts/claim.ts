export interface Claim {
  name: string;
  /** Another tab was first, and has not let go. */
  isTaken: boolean;
  release(): void;
}

/** Claims a name among the browser's tabs, until it is released or the tab closes. */
export function claim(name: string): Claim {
  const result: Claim = { name, isTaken: false, release: () => undefined };
  const released = new Promise<void>((resolve) => (result.release = resolve));

  function hold(): Promise<void> {
    result.isTaken = false;
    return released;
  }

  async function request(): Promise<void> {
    await navigator.locks.request(name, { ifAvailable: true }, async (lock) => {
      if (lock) return hold();
      result.isTaken = true;
      await navigator.locks.request(name, hold);
    });
  }

  // A page over plain http has no locks, and neither has one whose storage is barred.
  request().catch(() => undefined);
  return result;
}
