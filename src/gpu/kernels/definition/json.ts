import { checkInteger } from '../../../model/checks';
import { isPlainObject } from '../../../model/equality';
import { GpuViewError, invalidArgument, locate, shorten } from '../../../model/errors';
import { checkJsonLength, parseStored } from '../../../model/stored';
import { checkImageSource, isUrl } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import { BUILT_IN } from '../filters/builtIn';
import { applyKernel, definitionOf } from './define';
import { GraphNode } from './node';
import { inputsOf } from '../graph/lower';

/** How a saved graph refers to its images. */
export interface GraphOptions {
  /** Images by the names that stand for them in the JSON. A URL needs no name. */
  sources?: Readonly<Record<string, ImageSource>>;
}

/** What the names in a saved graph stand for. */
export interface LoadGraphOptions extends GraphOptions {
  /** The app's own kernels, which the JSON refers to by name. */
  kernels?: readonly ((...parameters: never[]) => unknown)[];
}

const FORMAT = { format: 'gpu-views/graph', version: 1 };
const MAX_NODES = 10_000;

/** A graph as JSON. It holds names and options, never pixels or WGSL. */
export function saveGraph(root: ImageSource, { sources = {} }: GraphOptions = {}): string {
  const places = new Map<ImageSource, number>();
  const nodes: object[] = [];

  function describe(source: ImageSource): object {
    const name = Object.keys(sources).find((key) => sources[key] === source);
    if (name !== undefined) return { source: name };
    if (isUrl(source)) return { url: String(source) };
    if (!(source instanceof GraphNode)) {
      throw new GpuViewError(
        'invalid-argument',
        `The graph reads a ${source.constructor.name} that has no name. Give it one in sources.`,
      );
    }
    const { definition, inputs, options } = source;
    // An app's names are kept apart, so that a later built-in kernel cannot take one over.
    const kind = BUILT_IN.some((kernel) => definitionOf(kernel) === definition) ? 'kernel' : 'custom';
    return { [kind]: definition.name, inputs: inputs.map(placeOf), options };
  }

  function placeOf(source: ImageSource): number {
    if (!places.has(source)) places.set(source, nodes.push(describe(source)) - 1);
    return places.get(source) as number;
  }

  placeOf(checkImageSource('node', root));
  return checkJsonLength(JSON.stringify({ ...FORMAT, nodes: checkCount(nodes) }));
}

/** The graph that `saveGraph` wrote, from its text or from that text parsed. */
export function loadGraph(json: string | object, options: LoadGraphOptions = {}): ImageSource {
  const loaded: ImageSource[] = [];
  for (const [index, node] of checkCount(parseStored(json, FORMAT).nodes).entries()) {
    try {
      loaded.push(loadNode(node, loaded, options));
    } catch (thrown) {
      throw locate(`nodes[${index}]`, thrown, 'file-invalid');
    }
  }
  return loaded[loaded.length - 1];
}

function checkCount(nodes: unknown): unknown[] {
  if (Array.isArray(nodes) && nodes.length > 0 && nodes.length <= MAX_NODES) return nodes;
  throw invalidArgument('nodes', `a list of 1 to ${MAX_NODES}`, nodes);
}

function loadNode(
  node: unknown,
  before: ImageSource[],
  { sources = {}, kernels = [] }: LoadGraphOptions,
): ImageSource {
  if (!isPlainObject(node)) throw invalidArgument('A node', 'an object', node);
  const { url, source, kernel, custom, inputs, options } = node;
  if (typeof url === 'string') return url;
  if (typeof source === 'string') {
    return checkImageSource(
      `sources.${shorten(source, 40)}`,
      Object.hasOwn(sources, source) ? sources[source] : undefined,
    );
  }
  const name = custom ?? kernel;
  if (typeof name !== 'string') throw invalidArgument('kernel', 'a name', name);
  const definition = (custom === undefined ? BUILT_IN : kernels)
    .map(definitionOf)
    .find((one) => one?.name === name);
  if (!definition) {
    const fix = custom === undefined ? 'It may need a newer gpu-views.' : 'Pass it to loadGraph in kernels.';
    throw new GpuViewError('kernel-unknown', `There is no kernel "${shorten(name, 40)}". ${fix}`);
  }
  const count = inputsOf(definition).length;
  if (!Array.isArray(inputs) || inputs.length !== count)
    throw invalidArgument('inputs', `a list of ${count}`, inputs);
  return applyKernel(
    definition,
    inputs.map((place, at) => before[checkInteger(`inputs[${at}]`, place, 0, before.length - 1)]),
    custom === undefined ? migrate(options) : options,
  );
}

/** Graphs have been saved with `independent` for a blur's `alpha`. */
function migrate(options: unknown): unknown {
  return isPlainObject(options) && options.alpha === 'independent' ? { ...options, alpha: 'apply' } : options;
}
