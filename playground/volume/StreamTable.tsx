import type { StreamStatus } from 'gpu-views/volume';
import type { ReactNode } from 'react';
import { useStore, type StoreApi } from 'zustand';

/** By the name of each pane. */
export type Statuses = Record<string, StreamStatus>;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** It reads a store, so that a brick's arrival renders nothing else. */
export function StreamTable({ statuses }: { statuses: StoreApi<Statuses> }): ReactNode {
  const panes = Object.entries(useStore(statuses)).sort(([one], [other]) => one.localeCompare(other));
  if (panes.length === 0) return null;
  return (
    <table className="stream" aria-label="Streaming">
      <thead>
        <tr>
          <th>Pane</th>
          <th>Level</th>
          <th>Bricks</th>
          <th>GPU</th>
        </tr>
      </thead>
      <tbody>
        {panes.map(([pane, { level, bricks, missing, gpuBytes }]) => (
          <tr key={pane}>
            <td>{pane === '3d' ? '3D' : pane}</td>
            <td>{level}</td>
            <td>{missing > 0 ? `${bricks - missing} / ${bricks}` : bricks}</td>
            <td>{megabytes(gpuBytes)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <td colSpan={3}>Together</td>
          <td>{megabytes(panes.reduce((sum, [, { gpuBytes }]) => sum + gpuBytes, 0))}</td>
        </tr>
      </tfoot>
    </table>
  );
}
