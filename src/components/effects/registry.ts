import { createContext } from 'react';
import type { Layer, Stack } from '../../gpu/effects/types';

/** A mounted effect or group. */
export interface Entry extends Pick<Layer, 'effect' | 'props'> {
  /** Marks its place in the document. */
  node: Element;
  children?: Registry;
  mask?: Registry | true;
}

/** The effects of one stack, group or mask, wherever in its subtree they are. */
export class Registry implements Stack {
  readonly #entries = new Map<object, Entry>();
  /** Those of a view's whole stack share these. */
  readonly #listeners: Set<() => void>;

  constructor(parent?: Registry) {
    this.#listeners = parent ? parent.#listeners : new Set();
  }

  /** With no entry, the effect has left. */
  set(id: object, entry?: Entry): void {
    if (entry) this.#entries.set(id, entry);
    else this.#entries.delete(id);
    this.notify();
  }

  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  /** Where an effect stands among the others. Until it has entered, it is neither the lowest nor masked. */
  standingOf(id: object): Standing {
    const own = this.#entries.get(id);
    if (!own) return 'above';
    const others = [...this.#entries.values()].filter((entry) => entry !== own);
    const isLowest = others.every((other) => comesBefore(own, other));
    const isMasked = others.some((other) => other.mask === true && comesBefore(own, other));
    return `${isLowest ? 'lowest' : 'above'}${isMasked ? ', masked' : ''}`;
  }

  layers(): Layer[] {
    const inOrder = [...this.#entries].sort(([, one], [, other]) => (comesBefore(one, other) ? -1 : 1));
    return inOrder.map(([id, { effect, props, children, mask }]) => ({
      id,
      effect,
      props,
      children: children?.layers(),
      mask: mask === true ? mask : mask?.layers(),
    }));
  }

  subscribe(onChange: () => void): () => void {
    this.#listeners.add(onChange);
    return () => this.#listeners.delete(onChange);
  }
}

type Standing = `${'lowest' | 'above'}${'' | ', masked'}`;

function comesBefore(one: Entry, other: Entry): boolean {
  return (one.node.compareDocumentPosition(other.node) & one.node.DOCUMENT_POSITION_FOLLOWING) !== 0;
}

/** What an effect is told of the groups around it, for its fallback. */
export interface Place {
  registry: Registry;
  /** That of the groups around it. It is 0 in a mask, and once the view has drawn. */
  fallbackOpacity: number;
  /** That of the nearest group that has one. Default: none. */
  blend?: unknown;
  /** Something lies under the group. Default: `false`. */
  isAbove?: boolean;
  /** The group has a mask, which CSS leaves out. Default: `false`. */
  isMasked?: boolean;
  /** The group may let through more than CSS does. Default: `false`. */
  maySeeThrough?: boolean;
}

export const PlaceContext = /* @__PURE__ */ createContext<Place | undefined>(undefined);
