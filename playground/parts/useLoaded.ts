import { useRef, useState } from 'react';

export interface Loaded<T> {
  value: T;
  /** The file that `value` came from. */
  name?: string;
  /** From 0 to 1, while a file is being opened. */
  progress?: number;
  phase?: string;
  error?: string;
  cancel?(): void;
}

export type Files = File[] | DataTransfer;

export interface Watching {
  signal: AbortSignal;
  onProgress(progress: { phase: string; loaded: number; total: number }): void;
}

type Load<T> = (files: Files, options: Watching) => Promise<T>;

/** Built-in data that files can replace. The latest files win, and bad ones leave what was there. */
export function useLoaded<T>(
  builtIn: () => T,
  load: Load<T>,
): [
  Loaded<T>,
  open: (files: Files, load?: Load<T>) => void,
  replace: (value: T) => void,
  setError: (error?: string) => void,
] {
  const [state, setState] = useState<Loaded<T>>(() => ({ value: builtIn() }));
  const loading = useRef<AbortController>(null);
  const change = (news: Partial<Loaded<T>>): void =>
    setState(({ value, name, error }) => ({ value, name, error, ...news }));

  function stop(news: Partial<Loaded<T>>): void {
    loading.current?.abort();
    change({ error: undefined, ...news });
  }

  async function open(files: Files, loadThese = load): Promise<void> {
    const cancel = (): void => stop({});
    stop({ progress: 0, cancel });
    const { signal } = (loading.current = new AbortController());
    const report = (news: Partial<Loaded<T>>): void => {
      if (!signal.aborted) change(news);
    };
    const listed = 'files' in files ? files.files : files;
    const name =
      listed.length === 1 ? listed[0].name : listed.length > 1 ? `${listed.length} files` : state.name;
    try {
      const onProgress: Watching['onProgress'] = ({ phase, loaded, total }) =>
        report({ phase, progress: loaded / total, cancel });
      report({ value: await loadThese(files, { signal, onProgress }), name });
    } catch (error) {
      report({ error: (error as Error).message });
    }
  }
  return [
    state,
    open,
    (value) => stop({ value, name: undefined }),
    (error) => setState((before) => ({ ...before, error })),
  ];
}
