import { memoizeLast, sameItems, sameValue } from '../../model/equality';
import { CHANNELS, checkValueRange, type Histogram, type ValueRange } from '../../model/image/histogram';
import type { Rect } from '../../model/geometry/rect';
import { imageOpener } from '../core/images/share';
import { isImageNode, isImageRef, wholeOf } from '../core/images/sources';
import type { ColorProfileOptions, GpuImage, ImageSource } from '../core/images/types';
import { createLoader } from '../core/resources/loader';
import type { Frame, MakeCoordinator } from '../core/coordinator';
import type { HistogramBuffer } from './buffer';
import { HistogramGenerator, type HistogramOptions } from './generator';
import { resolveAppearance, type HistogramAppearance } from './appearance';
import { HistogramRenderer } from './renderer';

export interface HistogramProps extends HistogramOptions, ColorProfileOptions {
  source: ImageSource | null | undefined;
  region?: Rect;
  range?: ValueRange;
  appearance: HistogramAppearance;
  onHistogram?(histogram: Histogram): void;
}

interface Ready extends HistogramProps {
  image: GpuImage;
  generator: HistogramGenerator;
  renderer: HistogramRenderer;
}

interface Counted {
  /** What was counted. */
  key: unknown;
  counts: HistogramBuffer;
  reported: boolean;
}

export const makeHistogram: MakeCoordinator<HistogramProps> = (context, props) => {
  const { device, own, invalidate } = context;
  const images = own(createLoader(imageOpener(context)));
  // One buffer is on show while up to three frames' counts are on their way back.
  const generators = own(
    createLoader((options: HistogramOptions) =>
      HistogramGenerator.create(device, { ...options, capacity: 4 }),
    ),
  );
  const rendererFor = memoizeLast<GPUTextureFormat, Promise<HistogramRenderer>>(() =>
    HistogramRenderer.create(device, context),
  );
  let ready: Ready;
  let shown: Counted | undefined;
  /** A count was dropped for want of a buffer. */
  let behind = false;
  let told: { setting: unknown; histogram: Histogram } | undefined;

  function update(next: HistogramProps): void {
    const { source, bins, linear, colorProfile, appearance } = next;
    if (!source) {
      images.destroy();
      return context.clear();
    }
    context.prepare(async (signal) => {
      resolveAppearance(appearance, context.resolveColor);
      checkValueRange(next.range);
      const [[image], [generator], renderer] = await Promise.all([
        images.load([{ name: 'source', source, colorProfile, precision: 'exact', takesPremultiplied: true }]),
        generators.load([{ bins, linear }]),
        rendererFor(context.format),
      ]);
      signal.throwIfAborted();
      images.commit();
      generators.commit();
      ready = { ...next, image, generator, renderer };
    });
  }

  function count(frame: Frame): void {
    const { image, generator, region, range, onHistogram } = ready;
    const whole = wholeOf(image, frame.encoder);
    const key = [image, image.version, generator, region, range];
    if (sameValue(key, shown?.key)) return;

    const counts = generator.encode(frame.encoder, whole, {
      region,
      range,
      isPremultiplied: image.isPremultiplied,
      readBack: onHistogram !== undefined,
    });
    behind = !counts;
    if (!counts) return;
    if (shown) {
      // The frame that counted it may not have been reported yet.
      const { counts: before } = shown;
      frame.afterSubmit(() => before.release());
    }
    const current: Counted = (shown = { key, counts, reported: false });
    frame.afterSubmit((accepted) => {
      if (!accepted) current.key = undefined;
      if (behind) invalidate();
    });
  }

  /** A view may redraw at each render, and a handler that sets state renders. Telling it the same again would never end. */
  function isNews(histogram: Histogram, { source, generator, region, range }: Ready): boolean {
    const before = told;
    const mayBeView = isImageNode(source) || isImageRef(source);
    told = mayBeView ? { setting: [generator, region, range], histogram } : undefined;
    if (!before || !sameValue(before.setting, told?.setting)) return true;
    return CHANNELS.some((name) => !sameItems(before.histogram[name], histogram[name]));
  }

  async function report(current: Counted, counted: Ready): Promise<void> {
    // A read fails only if the generator is destroyed or the device lost, and then newer counts follow.
    const histogram = await current.counts.read().catch(() => undefined);
    if (behind) invalidate();
    if (!histogram || ready.generator !== counted.generator || context.signal.aborted) return;
    if (isNews(histogram, counted)) ready.onHistogram?.(histogram);
  }

  function draw(frame: Frame): void {
    count(frame);
    const [current, counted] = [shown as Counted, ready];
    ready.renderer.draw(frame, current.counts, ready.appearance);
    if (!ready.onHistogram) [current.reported, told] = [false, undefined];
    if (!ready.onHistogram || current.reported) return;
    current.reported = true;
    frame.afterSubmit((accepted) => {
      if (accepted) report(current, counted);
      else current.reported = false;
    });
  }

  update(props);
  return { update, draw, followsFormat: true };
};
