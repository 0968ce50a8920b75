// Which volumes a viewer's state belongs to.
import type { Grid } from '../../model/volume/grid';

/** A saved state that was loaded. */
export interface Load {
  /** The fingerprints of the volumes that it was saved with. With none, it is for whichever is drawn next. */
  volumes: string[];
  /** Set until such a volume has been drawn with it. Till then it outlasts a change of volume. */
  isWaiting: boolean;
}

export interface Provenance {
  /** The fingerprint of what each view shows. */
  shown: Map<object, string>;
  lastLoad?: Load;
}

const byViewer = /* @__PURE__ */ new WeakMap<object, Provenance>();

export function provenanceOf(viewer: object): Provenance {
  const provenance = byViewer.get(viewer) ?? { shown: new Map() };
  byViewer.set(viewer, provenance);
  return provenance;
}

/** The fingerprints to save with the state. */
export function volumesOf({ shown, lastLoad }: Provenance): string[] {
  return lastLoad?.isWaiting ? lastLoad.volumes : [...new Set(shown.values())];
}

export function isMeantFor({ volumes }: Load, fingerprint: string): boolean {
  return volumes.length === 0 || volumes.includes(fingerprint);
}

/** A 32-bit FNV-1a hash of where a volume's voxels lie. It tells nothing of their values or of the patient. */
export function fingerprintOf({ dimensions, spacing, origin, direction }: Grid): string {
  const text = [dimensions, spacing, origin, ...direction]
    .flat()
    .map((value) => Math.round(value * 1000))
    .join();
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return (hash >>> 0).toString(16);
}
