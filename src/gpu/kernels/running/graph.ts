import { sameValue } from '../../../model/equality';
import { checkColorProfile } from '../../core/images/open';
import type { ImageSource, OpenImageOptions } from '../../core/images/types';
import { submit, temporary } from '../../core/resources/recording';
import { sharedBy } from '../../core/resources/shared';
import { leavesOf, stepsOf, type Leaf } from '../graph/steps';
import { openLeaf, type LeafPixels } from './leaves';
import { createPlan, preparePlan, type Graph, type Output, type Plan } from './plan';
import { TexturePool } from './pool';

export type Leaves = ReadonlyMap<Leaf, LeafPixels>;

/** The sources as they are now, and the plan for their sizes. */
export interface Planned {
  leaves: Leaves;
  plan: Plan;
}

/** A graph whose sources are open and whose passes are compiled. */
export interface LiveGraph {
  pool: TexturePool;
  /** As its sources were when they opened. */
  isWideGamut: boolean;
  refresh(encoder: GPUCommandEncoder): Planned;
  endRun(encoder: GPUCommandEncoder): void;
  destroy(): void;
}

/** The graphs of one listener, which is to say one view, share these. So a changed option uploads nothing. */
const workspaces = new WeakMap<object, ReturnType<typeof createWorkspace>>();

function createWorkspace(onChange: OpenImageOptions['onChange']) {
  const sharedWith = (options: OpenImageOptions) =>
    sharedBy((device, leaf: Leaf, signal) => openLeaf(device, leaf, { ...options, signal, onChange }));
  return {
    shareLeaf: { apply: sharedWith({}), ignore: sharedWith({ colorProfile: 'ignore' }) },
    sharePool: sharedBy(async (device) => new TexturePool(device)),
  };
}

export async function openLiveGraph(
  device: GPUDevice,
  root: ImageSource,
  output: Output,
  options: OpenImageOptions,
): Promise<LiveGraph> {
  checkColorProfile(options);
  const { colorProfile = 'apply', signal, onChange } = options;
  const workspace = (onChange && workspaces.get(onChange)) ?? createWorkspace(onChange);
  if (onChange) workspaces.set(onChange, workspace);
  const shareLeaf = workspace.shareLeaf[colorProfile];
  const life = new AbortController();
  const destroy = (): void => life.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', destroy);

  try {
    const sources = leavesOf(root);
    const [{ value: pool }, ...opened] = await Promise.all([
      workspace.sharePool(device, undefined, life.signal),
      ...sources.map((leaf) => shareLeaf(device, leaf, life.signal)),
    ]);
    life.signal.throwIfAborted();
    const refreshLeaves = (encoder: GPUCommandEncoder): Leaves =>
      new Map(opened.map(({ value }, index) => [sources[index], value.refresh(encoder)]));
    let planned = await submit(device, refreshLeaves);
    let plan = await preparePlan(device, graphOf(root, planned), output);
    life.signal.throwIfAborted();

    return {
      pool,
      isWideGamut: plan.wideGamut !== undefined,
      refresh(encoder) {
        const leaves = refreshLeaves(encoder);
        if (!sameValue(shapesOf(leaves), shapesOf(planned)))
          plan = createPlan(device, graphOf(root, leaves), output);
        planned = leaves;
        return { leaves, plan };
      },
      endRun: (encoder) => pool.endRun().forEach((texture) => temporary(encoder, texture)),
      destroy,
    };
  } catch (thrown) {
    destroy();
    throw signal?.aborted ? signal.reason : thrown;
  } finally {
    signal?.removeEventListener('abort', destroy);
  }
}

export function graphOf(root: ImageSource, leaves: Leaves): Graph {
  return {
    steps: stepsOf(root, (leaf) => (leaves.get(leaf) as LeafPixels).size),
    wideGamut: [...leaves.values()].find(({ wideGamut }) => wideGamut)?.wideGamut,
  };
}

/** All of the sources that a plan depends on. */
export function shapesOf(leaves: Leaves): unknown {
  return [...leaves.values()].map(({ size, wideGamut }) => [size, wideGamut]);
}
