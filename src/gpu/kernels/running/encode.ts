import { checkOptionNames } from '../../../model/checks';
import { sameValue } from '../../../model/equality';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { checkRect, wholeRect, type Rect } from '../../../model/geometry/rect';
import { sameSize, sizeText } from '../../../model/geometry/size';
import { perDevice } from '../../core/cache';
import { checkDevice } from '../../core/device/checkDevice';
import { isPixels, sizeOfPixels, uploadRegion } from '../../core/images/copyPixels';
import { checkImageSource } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import type { Plan } from '../../core/passes/plan';
import { Run, type Workspace } from '../../core/passes/run';
import { leavesOf, pixelsIn, shapesOf, type SourcePixels } from '../../core/passes/sources';
import { TexturePool } from '../../core/resources/texturePool';
import { whenGone } from '../../core/resources/tracking';
import { undivided } from '../../core/resources/workload';
import { planGraph } from './graph';

/** Where `encodeImage` writes. */
export interface EncodeImageOptions {
  /** The pixels to write. The rest of the target is left as it is. Default: all. */
  clipRect?: Rect;
}

/** Temporaries belong to the targets of one size, and are freed with the last of them. */
interface Owned {
  pool: TexturePool;
  targets: WeakSet<GPUTexture>;
  count: number;
}

const pools = /* @__PURE__ */ perDevice(() => new Map<string, Owned>());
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
  checkImageSource('node', node);
  const drawable = checkTarget(target);
  const workspace = workspaceFor(device, node, target);
  const { pool, plan, sources } = workspace;
  const { size } = plan.last;
  if (!clipRect && !sameSize(size, target)) {
    throw new GpuViewError(
      'invalid-argument',
      `The image is ${sizeText(size)}, but the target is ${sizeText(target)}. Resize it, or give a clipRect.`,
    );
  }
  const rect = clipRect
    ? checkRect('clipRect', checkRect('clipRect', clipRect, target), size)
    : wholeRect(target);

  const parts = undivided(encoder);
  try {
    const run = new Run(parts, workspace);
    if (drawable && !sources.has(target)) return run.write(parts, rect, { texture: target, x: 0, y: 0 });

    const texture = pool.acquire(rect, target.format);
    run.write(parts, rect, { texture, x: rect.x, y: rect.y });
    if (target.usage & GPUTextureUsage.COPY_DST)
      return encoder.copyTextureToTexture({ texture }, { texture: target, origin: [rect.x, rect.y] }, [
        rect.width,
        rect.height,
      ]);
    const back = new Run(parts, workspaceFor(device, texture, target));
    back.write(parts, wholeRect(rect), { texture: target, x: -rect.x, y: -rect.y });
  } finally {
    // An encoder that has yet to be submitted may use what the pool has outgrown, so that is left to the collector.
    pool.endRun();
  }
}

/** Frees the temporaries of `encodeImage` now, and not when its targets are destroyed. Submit its commands first. */
export function releaseImagePool(device: GPUDevice): void {
  checkDevice(device);
  for (const { pool } of pools(device).values()) pool.destroy();
}

function workspaceFor(device: GPUDevice, node: ImageSource, target: GPUTexture): Workspace {
  const sources = new Map(leavesOf(node).map((leaf) => [leaf, pixelsAtHand(device, leaf)]));
  const key = [target.format, shapesOf(sources)];
  const known = plans(device).get(node as object);
  const plan =
    known && sameValue(known.key, key)
      ? known.plan
      : planGraph(device, node, sources, { format: target.format });
  plans(device).set(node as object, { key, plan });
  return { device, plan, sources, pool: poolOf(device, target) };
}

function poolOf(device: GPUDevice, target: GPUTexture): TexturePool {
  const size = sizeText(target);
  const owned = pools(device).get(size) ?? {
    pool: new TexturePool(device),
    targets: new WeakSet(),
    count: 0,
  };
  pools(device).set(size, owned);
  if (owned.targets.has(target)) return owned.pool;
  owned.targets.add(target);
  owned.count++;
  whenGone(target, () => {
    if (--owned.count > 0) return;
    owned.pool.destroy();
    pools(device).delete(size);
  });
  return owned.pool;
}

function pixelsAtHand(device: GPUDevice, source: ImageSource): SourcePixels {
  if (source instanceof GPUTexture) return pixelsIn(source, undefined);
  if (!isPixels(source)) {
    throw new GpuViewError(
      'invalid-argument',
      'encodeImage cannot wait for a URL, Blob, stream or view. Open it with openImage, and use image.refresh(encoder) in its place.',
    );
  }
  const upload = { source, name: `The ${source.constructor.name}`, options: {} };
  const read = (encoder: GPUCommandEncoder, regions: readonly Rect[]) =>
    regions.map((region) => uploadRegion(device, encoder, upload, region));
  return pixelsIn({ ...sizeOfPixels(source, upload.name), read }, undefined);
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
