/** Past this many colours, the one that was used longest ago is no longer followed. */
const MAX_PROBES = 256;

// A transition is the one event that tells of any change to a computed colour. This one jumps straight to its end.
const PROBE_STYLE =
  'position: absolute; visibility: hidden; forced-color-adjust: none; transition: all 1ms step-start';

interface Probe {
  element: HTMLElement;
  color: string | undefined;
}

/** Resolves CSS colours that depend on where a canvas is in the page, and tells when one of them changes. */
export class Theme {
  /** Goes up with each change. */
  version = 0;
  readonly #canvas: HTMLCanvasElement;
  readonly #onChange: () => void;
  readonly #probes = new Map<string, Probe>();
  #shelter: ShadowRoot | undefined;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.#canvas = canvas;
    this.#onChange = onChange;
  }

  /** The computed value of a colour, or `undefined` if it is none here. */
  resolve(text: string): string | undefined {
    const probe = this.#probes.get(text) ?? this.#createProbe(text);
    this.#probes.delete(text);
    this.#probes.set(text, probe);
    if (this.#probes.size > MAX_PROBES) {
      const [[oldest, { element }]] = this.#probes;
      element.remove();
      this.#probes.delete(oldest);
    }
    return probe.color;
  }

  /** Looks now. A change gives no event before the next frame, and none at all while the view is hidden. */
  refresh(): void {
    let isChanged = false;
    for (const probe of this.#probes.values()) {
      const color = colorOf(probe.element);
      isChanged ||= color !== probe.color;
      probe.color = color;
    }
    if (!isChanged) return;
    this.version++;
    this.#onChange();
  }

  destroy(): void {
    this.#shelter?.host.remove();
    this.#probes.clear();
  }

  #createProbe(text: string): Probe {
    const element = this.#canvas.ownerDocument.createElement('span');
    element.style.cssText = PROBE_STYLE;
    element.style.backgroundColor = element.style.borderTopColor = text;
    this.#shelter ??= this.#createShelter();
    this.#shelter.append(element);
    return { element, color: colorOf(element) };
  }

  /** Keeps the page's style sheets from the probes, and their events from the page. */
  #createShelter(): ShadowRoot {
    const host = this.#canvas.ownerDocument.createElement('gpu-views-theme');
    host.style.display = 'contents';
    this.#canvas.after(host);
    const shelter = host.attachShadow({ mode: 'closed' });
    for (const type of ['transitionrun', 'transitionend'])
      shelter.addEventListener(type, () => this.refresh());
    return shelter;
  }
}

/** A `var()` that holds no colour resets both properties, to values that differ. */
function colorOf(probe: HTMLElement): string | undefined {
  const { backgroundColor, borderTopColor } = getComputedStyle(probe);
  return backgroundColor && backgroundColor === borderTopColor ? backgroundColor : undefined;
}
