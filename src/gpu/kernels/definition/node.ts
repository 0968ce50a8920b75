import { GpuViewError } from '../../../model/errors';
import { Lut } from '../../../model/image/lut';
import { isUrl } from '../../core/images/sources';
import { OPEN_IMAGE, type GpuImage, type ImageSource, type OpenImageOptions } from '../../core/images/types';
import { LOWER, type Ground, type Step } from '../../core/passes/steps';
import { lowerGraph } from '../graph/lower';
import { openGraph } from '../running/open';
import type { AnyOptions, Definition, KernelCall } from '../graph/types';

const MAX_DEPTH = 512;

const identities = new WeakMap<object, number>();
let identityCount = 0;
const nodes = new Map<string, WeakRef<GraphNode>>();
const collected = /* @__PURE__ */ new FinalizationRegistry<string>(
  (key) => nodes.get(key)?.deref() ?? nodes.delete(key),
);

/** A kernel's call, joined to the code that runs it. */
export class GraphNode implements KernelCall {
  readonly #depth: number;

  /** Equal calls give one node, so a graph that is written inline is unchanged from render to render. */
  static of(definition: Definition, inputs: readonly ImageSource[], options: AnyOptions): GraphNode {
    const key = JSON.stringify([identityOf(definition), inputs.map(identityOf), optionIdentities(options)]);
    const known = nodes.get(key)?.deref();
    if (known) return known;
    const node = new GraphNode(definition, Object.freeze([...inputs]), options);
    nodes.set(key, new WeakRef(node));
    collected.register(node, key);
    return node;
  }

  private constructor(
    readonly definition: Definition,
    readonly inputs: readonly ImageSource[],
    readonly options: AnyOptions,
  ) {
    this.#depth = 1 + Math.max(0, ...inputs.map((input) => (input instanceof GraphNode ? input.#depth : 0)));
    if (this.#depth > MAX_DEPTH) {
      throw new GpuViewError(
        'limit-exceeded',
        `A chain may have at most ${MAX_DEPTH} kernels. Write a part of it to a texture with encodeImage.`,
      );
    }
    Object.freeze(this);
  }

  [OPEN_IMAGE](device: GPUDevice, options: OpenImageOptions): Promise<GpuImage> {
    return openGraph(device, this, options);
  }

  [LOWER](ground: Ground): Step {
    return lowerGraph(this, ground);
  }
}

/** A table is known by its identity, since it may be large. */
function optionIdentities(options: AnyOptions): unknown[] {
  return Object.entries(options).map(([name, value]) =>
    value instanceof Lut ? [name, 'lut', identityOf(value)] : [name, value],
  );
}

function identityOf(value: object | string): number | string {
  if (isUrl(value)) return String(value);
  if (!identities.has(value)) identities.set(value, identityCount++);
  return identities.get(value) as number;
}
