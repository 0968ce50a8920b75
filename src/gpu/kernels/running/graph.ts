import { sameValue } from '../../../model/equality';
import type { Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import { createCache, perDevice } from '../../core/cache';
import { recoloring, type ColorForm } from '../../core/images/recolor';
import { shareImage } from '../../core/images/share';
import { slotIn } from '../../core/images/sources';
import type { ImageSource, OpenImageOptions } from '../../core/images/types';
import { createPlan, preparePlan, type Plan } from '../../core/passes/plan';
import type { Workspace } from '../../core/passes/run';
import {
  FOR_STEPS,
  groundOn,
  leavesOf,
  refreshSources,
  shapesOf,
  wideGamutIn,
  type Sources,
} from '../../core/passes/sources';
import { lower, mapPixels, type Step } from '../../core/passes/steps';
import { submit } from '../../core/resources/recording';
import { sharedBy } from '../../core/resources/shared';
import { TexturePool } from '../../core/resources/texturePool';
import { Workload, type Parts } from '../../core/resources/workload';

/** How the result is stored. */
export interface Output extends Omit<ColorForm, 'primaries'> {
  format: GPUTextureFormat;
  /** What colours are converted to. `source` is the sources' wide gamut, if they have one. Default: they stay sRGB. */
  primaries?: Basis | 'source';
}

/** A graph whose sources are open and whose passes are compiled. */
export interface LiveGraph {
  /** Of its sources as they were when they opened. */
  wideGamut?: Basis;
  /** The sources as they are now, and the plan for their sizes. */
  refresh(encoder: GPUCommandEncoder): Workspace;
  destroy(): void;
}

/** What a weak GPU draws in a fifth of a second, of a kernel that reads a few hundred pixels for each. */
const PIXELS_PER_SUBMIT = 2 ** 20;

/** Plans with the same shaders share what has been measured. */
const workloads = /* @__PURE__ */ perDevice(() => createCache<Workload>(64));

const createPools = () => sharedBy<string, TexturePool>(async (device) => new TexturePool(device));
/** A view's graphs share their temporaries while their sources keep their sizes, so a changed option allocates nothing. */
const poolsByOwner = new WeakMap<object, ReturnType<typeof createPools>>();

export async function openLiveGraph(
  device: GPUDevice,
  root: ImageSource,
  output: Output,
  options: OpenImageOptions,
): Promise<LiveGraph> {
  const {
    colorProfile,
    signal,
    onChange,
    playhead,
    slot = { owner: onChange ?? {}, inner: new Map() },
  } = options;
  const life = new AbortController();
  const destroy = (): void => life.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', destroy);

  try {
    const opening = leavesOf(root).map(async (leaf, index) => {
      // A one-off read takes many submits, so it needs a view's picture in a copy that stands still.
      const how = {
        ...FOR_STEPS,
        takesPremultiplied: onChange !== undefined,
        colorProfile,
        onChange,
        playhead,
        signal: life.signal,
        slot: slotIn(slot, index),
      };
      return [leaf, await shareImage(device, leaf, how)] as const;
    });
    const images = new Map(await Promise.all(opening));
    life.signal.throwIfAborted();
    let planned: Sources = await submit(device, (encoder) => refreshSources(images, encoder));
    let plan = withValues(await preparePlan(device, [outputStep(root, planned, output)]));
    const sharePool = poolsByOwner.get(slot.owner) ?? createPools();
    poolsByOwner.set(slot.owner, sharePool);
    const { value: pool } = await sharePool(device, JSON.stringify(shapesOf(planned)), life.signal);

    function refresh(encoder: GPUCommandEncoder): Workspace {
      const sources = refreshSources(images, encoder);
      if (!sameValue(shapesOf(sources), shapesOf(planned))) plan = planGraph(device, root, sources, output);
      planned = sources;
      return { device, plan, pool, sources };
    }
    return { wideGamut: wideGamutIn(planned), refresh, destroy };
  } catch (thrown) {
    destroy();
    throw signal?.aborted ? signal.reason : thrown;
  } finally {
    signal?.removeEventListener('abort', destroy);
  }
}

export function planGraph(device: GPUDevice, root: ImageSource, sources: Sources, output: Output): Plan {
  return withValues(createPlan(device, [outputStep(root, sources, output)]));
}

/** Where to record so much of the result, so that no submit takes long. See `Workload.divide`. */
export function divide({ device, plan }: Workspace, encoder: GPUCommandEncoder, part: Size): Parts {
  const areaOf = ({ width, height }: Size): number => width * height;
  const shaders = [...plan.programs.values()].map(({ code }) => code).join();
  const workload = workloads(device)(shaders, () => new Workload(device, PIXELS_PER_SUBMIT));
  const allPixels = [...plan.programs.keys()].reduce((sum, { size }) => sum + areaOf(size), 0);
  return workload.divide(encoder, (allPixels * areaOf(part)) / areaOf(plan.last.size));
}

/** A graph's values never change. */
function withValues(plan: Plan): Plan {
  for (const program of plan.programs.values()) program.update();
  return plan;
}

/** It fuses with the last kernel, so it costs no pass. */
function outputStep(root: ImageSource, sources: Sources, { format, ...form }: Output): Step {
  const primaries = form.primaries === 'source' ? wideGamutIn(sources) : form.primaries;
  const shader = `${recoloring({}, { ...form, primaries })}
    fn pixel(at: vec2i) -> vec4f { return recolored(image(at)); }`;
  return mapPixels(lower(root, groundOn(sources)), shader, { format });
}
