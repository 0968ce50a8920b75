import { isValidElement, type ReactElement } from 'react';
import { imageLike } from '../../gpu/core/images/sources';
import {
  OPEN_IMAGE,
  type GpuImage,
  type ImageNode,
  type ImageSlot,
  type OpenImageOptions,
} from '../../gpu/core/images/types';
import { loadCode } from '../../gpu/core/loadCode';
import { sharedBy } from '../../gpu/core/resources/shared';
import { checkInteger } from '../../model/checks';
import { sameValue } from '../../model/equality';
import { invalidArgument } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import type { Scene } from './scene';

/** As for the result of kernels. */
const MAX_SIDE = 2 ** 17;
/** How many descriptions of one component are compared with a new one. */
const REMEMBERED = 16;

/** One mounted element, and the newest description that it has been given. */
interface Mounting {
  options: OpenImageOptions;
  latest: OffscreenView;
  isOver: boolean;
}

const remembered = /* @__PURE__ */ new WeakMap<object, WeakRef<OffscreenView>[]>();
/** A description takes over the view of the one before it in the same place, so new props do not remake it. */
const mountings = /* @__PURE__ */ new WeakMap<ImageSlot, Mounting>();

const shareScene = /* @__PURE__ */ sharedBy(async (device, mounting: Mounting, signal): Promise<Scene> => {
  signal.addEventListener('abort', () => (mounting.isOver = true));
  const { openScene } = await loadCode('offscreen', import('./scene'));
  return openScene(device, () => mounting.latest, { ...mounting.options, signal });
});

class OffscreenView implements ImageNode {
  constructor(
    readonly element: ReactElement,
    readonly size: Size,
  ) {}

  async [OPEN_IMAGE](device: GPUDevice, { slot, signal, ...options }: OpenImageOptions): Promise<GpuImage> {
    const before = slot && mountings.get(slot);
    const mounting =
      before && !before.isOver && sameValue(before.options, options)
        ? before
        : { options, latest: this, isOver: false };
    mounting.latest = this;
    if (slot) mountings.set(slot, mounting);
    const { value: scene, destroy } = await shareScene(
      device,
      mounting,
      signal ?? new AbortController().signal,
    );
    await scene.update();
    return imageLike(() => scene.image, { destroy });
  }
}

/**
 * A view that is in no page, as an `ImageSource` of so many pixels. It follows its reader's clock unless it has a `time`.
 * It may be written inline: new props update it.
 */
export function offscreen(element: ReactElement, size: Size): ImageNode {
  if (!isValidElement(element) || typeof element.type === 'string')
    throw invalidArgument(
      'element',
      'a view, such as <ShaderView />',
      isValidElement(element) ? element.type : element,
    );
  const width = checkInteger('size.width', size?.width, 1, MAX_SIDE);
  const height = checkInteger('size.height', size.height, 1, MAX_SIDE);
  const view = new OffscreenView(element, { width, height });

  // Equal descriptions are one object, so that a render which changes nothing draws nothing.
  const type = typeof element.type === 'symbol' ? remembered : element.type;
  const known = remembered.get(type) ?? [];
  const same = known
    .map((one) => one.deref())
    .find((one) => one && sameValue(contentsOf(one), contentsOf(view)));
  if (!same) remembered.set(type, [new WeakRef(view), ...known].slice(0, REMEMBERED));
  return same ?? view;
}

function contentsOf({ element, size }: OffscreenView): unknown {
  return [size, withoutOwners(element)];
}

/** An element also says which render made it. */
function withoutOwners(value: unknown): unknown {
  if (!isValidElement<{ children?: unknown; mask?: unknown }>(value)) return value;
  const { children, mask, ...props } = value.props;
  return [value.type, value.key, props, [children, mask].flat(2).map(withoutOwners)];
}
