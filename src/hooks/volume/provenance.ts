// Which volumes a viewer's state belongs to.
import type { Undoable } from '../../model/undo';
import type { Annotation } from '../../model/volume/annotations';
import { isAmong } from '../../model/volume/fingerprint';

/** A saved state that was loaded. */
export interface Load {
  /** The fingerprints of the volumes that it was saved with. With none, it is for whichever is drawn next. */
  volumes: string[];
  /** Set until such a volume has been drawn with it. Till then it outlasts a change of volume. */
  isWaiting: boolean;
}

export interface Provenance {
  /** What each view shows. */
  shown: Map<object, { fingerprint: string; segmentation?: Undoable }>;
  lastLoad?: Load;
}

const byViewer = /* @__PURE__ */ new WeakMap<object, Provenance>();

export function provenanceOf(viewer: object): Provenance {
  const provenance = byViewer.get(viewer) ?? { shown: new Map() };
  byViewer.set(viewer, provenance);
  return provenance;
}

export function fingerprintsIn({ shown }: Provenance): string[] {
  return [...new Set([...shown.values()].map(({ fingerprint }) => fingerprint))];
}

/** The fingerprints of the volumes that the state is about. */
export function volumesOf(provenance: Provenance): string[] {
  return provenance.lastLoad?.isWaiting ? provenance.lastLoad.volumes : fingerprintsIn(provenance);
}

/** Whether an annotation's series is in any of a viewer's views. */
export function isSeriesShown(viewer: object, { series }: Annotation): boolean {
  return fingerprintsIn(provenanceOf(viewer)).some((fingerprint) => isAmong(series, fingerprint));
}
