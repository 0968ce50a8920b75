export function summarize(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[Math.floor(sorted.length / 2)], min: sorted[0], max: sorted.at(-1) };
}

/** An object with the same keys, whose values are worked out one after another. */
export async function eachOf(object, change) {
  const changed = {};
  for (const [name, value] of Object.entries(object)) changed[name] = await change(value, name);
  return changed;
}

/** Runs the contenders in turn, so that a busy moment falls on all alike. Each returns its own reading. The first round warms up. */
export async function takeTurns(contenders, rounds = 7) {
  const all = [];
  for (let round = 0; round <= rounds; round++) all.push(await eachOf(contenders, (run) => run(round)));
  return eachOf(contenders, (_, name) => summarize(all.slice(1).map((readings) => readings[name])));
}

export async function millisecondsOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Resolves when the GPU is idle. Firefox looks only every 100 ms, unless something is submitted. */
export async function finished(device) {
  const polling = setInterval(() => device.queue.submit([]), 4);
  await device.queue.onSubmittedWorkDone();
  clearInterval(polling);
}

/** Makes a contender that reads the milliseconds until the work, and all that it gave the GPU, is done. */
export function timed(device, work) {
  return async (round) => {
    await finished(device);
    return millisecondsOf(async () => {
      await work(round);
      await finished(device);
    });
  };
}

/** As `timed`, for work that is too short to time alone. One reading is of many runs. */
export function timedMany(device, count, work) {
  const all = timed(device, async () => {
    for (let run = 0; run < count; run++) await work();
  });
  return async () => (await all()) / count;
}

/** A result whose ratio is the first reading over the second. */
export function compare(title, readings, more) {
  const [first, second] = Object.values(readings);
  return { title, readings, ratio: first.median / second.median, ...more };
}

/** A result whose ratio is a peer's reading over ours: that of `beside`, or the fastest. With no peer it has none. */
export function speedUp(title, readings, { beside, ...more } = {}) {
  const { 'gpu-views': ours, ...peers } = readings;
  const medians = (beside ? [peers[beside]] : Object.values(peers)).map(({ median }) => median);
  const ratio = medians.length > 0 ? Math.min(...medians) / ours.median : undefined;
  return { title: `${title}, speed-up${beside ? ` beside ${beside}` : ''}`, readings, ratio, ...more };
}
