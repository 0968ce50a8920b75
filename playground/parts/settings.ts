// Web storage, which throws where a browser bars it or it is full.

const PREFIX = 'gpu-views/';

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function readSetting(name: string): string | undefined {
  return attempt(() => localStorage.getItem(PREFIX + name)) ?? undefined;
}

/** With no value it removes the setting. Returns whether the browser took it. */
export function writeSetting(name: string, value?: string): boolean {
  const isWritten = attempt(() => {
    if (value === undefined) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, value);
    return true;
  });
  return isWritten ?? false;
}

export function listSettings(start: string): string[] {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
}

/** This tab's own value, which outlasts a reload. A new tab gets the last that any tab wrote. */
export function readTabSetting(name: string): string | undefined {
  return attempt(() => sessionStorage.getItem(PREFIX + name)) ?? readSetting(name);
}

export function writeTabSetting(name: string, value: string): void {
  attempt(() => sessionStorage.setItem(PREFIX + name, value));
  writeSetting(name, value);
}

/** Whether any setting has this text in it. Where storage cannot be read, it may have. */
export function isMentionedInSettings(text: string): boolean {
  return attempt(() => Object.values<string>(localStorage).some((value) => value.includes(text))) ?? true;
}
