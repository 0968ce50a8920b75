/** By title: the right answer, and how the app finds its own. */
export type Cases = Record<string, [expected: unknown, find: () => Promise<unknown>]>;
