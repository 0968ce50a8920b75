import { checkOptionNames } from '../../../model/checks';
import { sameValue } from '../../../model/equality';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { checkRect, wholeRect, type Rect } from '../../../model/geometry/rect';
import { sameSize, sizeText } from '../../../model/geometry/size';
import { perDevice } from '../../core/device/cache';
import { checkDevice } from '../../core/device/checkDevice';
import { checkImageSource } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import { undivided } from '../../core/resources/workload';
import { leavesOf } from '../graph/steps';
import { shapesOf, graphOf, type Leaves } from './graph';
import { leafAtHand } from './leaves';
import { createPlan, type Plan } from './plan';
import { TexturePool } from './pool';
import { Run } from './run';

/** Where `encodeImage` writes. */
export interface EncodeImageOptions {
  /** The pixels to write. The rest of the target is left as it is. Default: all. */
  clipRect?: Rect;
}

const pools = /* @__PURE__ */ perDevice((device) => new TexturePool(device));
const plans = /* @__PURE__ */ perDevice(() => new WeakMap<object, { key: unknown; plan: Plan }>());

/** Records a graph into the caller's encoder, to be written to `target`, which may also be one of its inputs. */
export function encodeImage(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  node: ImageSource,
  target: GPUTexture,
  options: EncodeImageOptions = {},
): void {
  checkDevice(device);
  const { clipRect } = checkOptionNames('options', options, ['clipRect']);
  const leaves = new Map(
    leavesOf(checkImageSource('node', node)).map((leaf) => [leaf, leafAtHand(device, leaf)]),
  );
  const drawable = checkTarget(target);
  const plan = planFor(device, node as object & ImageSource, leaves, target.format);
  if (!clipRect && !sameSize(plan.size, target)) {
    throw new GpuViewError(
      'invalid-argument',
      `The image is ${sizeText(plan.size)}, but the target is ${sizeText(target)}. Resize it, or give a clipRect.`,
    );
  }
  const rect = clipRect
    ? checkRect('clipRect', checkRect('clipRect', clipRect, target), plan.size)
    : wholeRect(target);

  const pool = pools(device);
  const parts = undivided(encoder);
  try {
    const run = new Run(device, parts, plan, pool, leaves);
    if (drawable && !leaves.has(target)) return run.write(parts, rect, { texture: target, x: 0, y: 0 });

    const texture = pool.acquire(rect, target.format);
    run.write(parts, rect, { texture, x: rect.x, y: rect.y });
    if (target.usage & GPUTextureUsage.COPY_DST) {
      return encoder.copyTextureToTexture({ texture }, { texture: target, origin: [rect.x, rect.y] }, [
        rect.width,
        rect.height,
      ]);
    }
    const between = new Map([[texture, leafAtHand(device, texture)]]);
    const back = new Run(device, parts, planFor(device, texture, between, target.format), pool, between);
    back.write(parts, wholeRect(rect), { texture: target, x: -rect.x, y: -rect.y });
  } finally {
    // An encoder that has yet to be submitted may use what the pool gives up, so that is left to the collector.
    pool.endRun();
  }
}

/** Frees the temporaries that `encodeImage` keeps for the device. Submit its commands first. */
export function releaseImagePool(device: GPUDevice): void {
  checkDevice(device);
  pools(device).destroy();
}

function planFor(
  device: GPUDevice,
  node: object & ImageSource,
  leaves: Leaves,
  format: GPUTextureFormat,
): Plan {
  const key = [format, shapesOf(leaves)];
  const known = plans(device).get(node);
  if (known && sameValue(known.key, key)) return known.plan;
  const plan = createPlan(device, graphOf(node, leaves), { format });
  plans(device).set(node, { key, plan });
  return plan;
}

/** Returns whether the target can be drawn to, rather than only copied to. */
function checkTarget(target: GPUTexture): boolean {
  const { RENDER_ATTACHMENT, COPY_DST } = GPUTextureUsage;
  if (!(target instanceof GPUTexture)) throw invalidArgument('target', 'a GPUTexture', target);
  const isFlat = target.dimension === '2d' && target.depthOrArrayLayers === 1 && target.sampleCount === 1;
  if (
    isFlat &&
    /^(r|bgra).*(unorm|float|srgb)$/.test(target.format) &&
    target.usage & (RENDER_ATTACHMENT | COPY_DST)
  ) {
    return (target.usage & RENDER_ATTACHMENT) !== 0;
  }
  throw new GpuViewError(
    'invalid-argument',
    `target must be one 2D layer, in a float or unorm format, that can be drawn or copied to. This one is ${target.format}.`,
  );
}
