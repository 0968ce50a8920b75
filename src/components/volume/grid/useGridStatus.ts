import { useEffect, useState } from 'react';
import type { ViewStatus } from '../../../gpu/core/coordinator';
import { useEvent } from '../../../hooks/useEvent';
import { useGpu } from '../../../hooks/useGpu';
import type { GpuViewError } from '../../../model/errors';

type Outcome = GpuViewError | 'ready';

interface GridState {
  /** The names of the panes that show. */
  visible: readonly string[];
  hasPanes: boolean;
  loadError?: GpuViewError;
  onReady?(): void;
  onError?(error: GpuViewError): void;
}

interface GridStatus {
  status: ViewStatus;
  /** What keeps every pane from drawing. */
  failure?: GpuViewError;
  report(pane: string, outcome: Outcome): void;
}

/** One status for a grid, from those that its panes report. */
export function useGridStatus({ visible, hasPanes, loadError, onReady, onError }: GridState): GridStatus {
  const gpu = useGpu();
  const [outcomes, setOutcomes] = useState<Record<string, Outcome | undefined>>({});
  // The next panes start afresh.
  if (!hasPanes && Object.keys(outcomes).length > 0) setOutcomes({});
  const ofPanes = visible.map((name) => (hasPanes ? outcomes[name] : undefined));
  const failure = gpu.error ?? loadError;
  const error = failure ?? ofPanes.find((outcome) => typeof outcome === 'object');

  let status: ViewStatus = ofPanes.every(Boolean) ? 'ready' : 'loading';
  if (error) status = 'error';
  if (gpu.status === 'unsupported') status = 'unsupported';

  const notify = useEvent(() => {
    if (error) onError?.(error);
    else if (status === 'ready') onReady?.();
  });
  useEffect(() => {
    notify();
  }, [notify, status, error]);
  return {
    status,
    failure,
    report: (pane, outcome) => setOutcomes((before) => ({ ...before, [pane]: outcome })),
  };
}
