import type { KeyboardEvent } from 'react';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';

/** Control and Z undoes, and redoes with Shift, as does Control and Y. A text field keeps these keys for its text. */
export function handleUndoKeys(viewer: VolumeViewer, event: KeyboardEvent): void {
  const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : undefined;
  if ((letter !== 'z' && letter !== 'y') || event.defaultPrevented) return;
  if ((event.target as Element).matches('textarea, input:not([type=range], [type=checkbox])')) return;
  const undoes = letter === 'z' && !event.shiftKey;
  if (!(undoes ? viewer.canUndo : viewer.canRedo)) return;
  event.preventDefault();
  if (undoes) viewer.undo();
  else viewer.redo();
}
