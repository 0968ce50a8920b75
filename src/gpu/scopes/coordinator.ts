import { checkChoice, checkPositive } from '../../model/checks';
import { premultiply, type Rgba } from '../../model/color';
import { memoizeLast, sameValue } from '../../model/equality';
import { LEVELS, vectorscopePlot, waveformPlot, type ScopeCounts } from '../../model/image/scopes';
import { clamp, type Vec3 } from '../../model/geometry/vector';
import { LUMA_WEIGHTS } from '../../model/image/video';
import { hasCompute } from '../core/device/request';
import { imageOpener } from '../core/images/share';
import type { GpuImage } from '../core/images/types';
import { loadCode } from '../core/loadCode';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { BLEND_OVER, getRenderPipeline, viewState } from '../core/pipelines/pipelines';
import { sweepFor } from '../core/programs/sweep';
import { createBuffer } from '../core/resources/buffers';
import { createLoader } from '../core/resources/loader';
import { readBuffer } from '../core/resources/readback';
import { inlineData } from '../core/resources/recording';
import { TexturePool } from '../core/resources/texturePool';
import { checkPicture } from '../core/resources/textures';
import type { Frame, MakeCoordinator } from '../core/coordinator';
import { compileCounter, type Counter } from './counter';
import { channelsOf, drawingShader, type ScopeKind } from './shaders';
import type { ScopeOptions } from './types';

export interface ScopeProps extends ScopeOptions {
  kind: ScopeKind;
  /** Without it, the counts stay on the GPU. */
  onCounts?(counts: ScopeCounts): void;
}

interface Ready extends ScopeProps {
  image: GpuImage;
  counts: GPUBuffer;
  weights: Vec3;
  backgroundRgba: Rgba;
  counter: Counter;
  bindDrawing: Binder;
}

const MOST_COLUMNS = 1024;

async function counterFor(device: GPUDevice, kind: ScopeKind, pool: TexturePool): Promise<Counter> {
  if (hasCompute(device)) return compileCounter(device, kind);
  return (await loadCode('scopes', import('./withoutCompute'))).compileCounter(device, kind, pool);
}

export const makeScope: MakeCoordinator<ScopeProps> = (context, props) => {
  const { device, srgbEncoding, own } = context;
  const sweep = sweepFor(device);
  const pool = own(new TexturePool(device));
  const images = own(createLoader(imageOpener(context)));
  const buffers = own(createLoader(async (size: number) => createBuffer(device, { label: 'scope', size })));
  const pipelinesFor = memoizeLast(([kind, format]: [ScopeKind, GPUTextureFormat]) =>
    Promise.all([
      counterFor(device, kind, pool),
      getRenderPipeline(device, drawingShader(kind, srgbEncoding), {
        ...viewState(context),
        targets: [{ format, blend: BLEND_OVER }],
      }).then((pipeline) => createBinder(device, pipeline)),
    ]),
  );
  let ready: Ready;
  /** What the buffer holds the counts of, and what was last read from it. */
  let counted: unknown;
  let reported: unknown;
  let isReading = false;

  function update(next: ScopeProps): void {
    const { kind, source, colorProfile, standard = 'bt709', brightness = 1, background = '#0c0d10' } = next;
    if (!source) {
      images.destroy();
      return context.clear();
    }
    context.prepare(async (signal) => {
      if (kind !== 'vectorscope') checkChoice('mode', kind, ['luma', 'rgb', 'parade']);
      checkChoice('standard', standard, Object.keys(LUMA_WEIGHTS));
      checkPositive('brightness', brightness);
      const backgroundRgba = premultiply(context.resolveColor(background, 'background'));
      const rows = kind === 'vectorscope' ? LEVELS : MOST_COLUMNS;
      const [[image], [counts], [counter, bindDrawing]] = await Promise.all([
        images.load([{ name: 'source', source, colorProfile, precision: 'exact', takesPremultiplied: true }]),
        buffers.load([4 * rows * channelsOf(kind) * LEVELS]),
        pipelinesFor([kind, context.format]),
      ]);
      signal.throwIfAborted();
      images.commit();
      buffers.commit();
      ready = {
        ...next,
        image,
        counts,
        weights: LUMA_WEIGHTS[standard],
        backgroundRgba,
        counter,
        bindDrawing,
      };
    });
  }

  function count(frame: Frame, texture: GPUTexture, rows: number): void {
    const { kind, image, counts, weights, counter } = ready;
    const key = [kind, image, image.version, counts, weights, rows];
    if (sameValue(key, counted)) return;
    const bands = sweep.bandsFor(texture);
    const work = new Uint32Array([
      0,
      0,
      0,
      bands.rows,
      texture.width,
      texture.height,
      rows,
      Number(image.isPremultiplied ?? false),
    ]);
    new Float32Array(work.buffer).set(weights);
    const values = { counts, source: texture, work: inlineData(device, frame.encoder, work) };
    counter(frame.encoder, values, rows * channelsOf(kind) * LEVELS);
    counted = key;
    frame.afterSubmit((accepted) => {
      if (!accepted) counted = undefined;
    });
  }

  /** One read is under way at a time. Counts that it misses are read after it. */
  async function report(rows: number): Promise<void> {
    const { kind, counts, onCounts } = ready;
    if (!onCounts) reported = undefined;
    if (!onCounts || isReading || reported === counted) return;
    reported = counted;
    isReading = true;
    const channels = channelsOf(kind);
    // A read fails only if the buffer is destroyed or the device lost, and then newer counts follow.
    const values = await readBuffer(device, counts, Uint32Array).catch(() => undefined);
    isReading = false;
    if (context.signal.aborted) return;
    if (values) onCounts({ counts: values.subarray(0, rows * channels * LEVELS), rows, channels });
    if (reported !== counted) context.invalidate();
  }

  function draw(frame: Frame): void {
    const { kind, image, counts, weights, backgroundRgba, bindDrawing, brightness = 1, grid = true } = ready;
    const { size, pixelRatio } = frame;
    const texture = checkPicture('source', image.refresh(frame.encoder));
    const inCss = { width: size.width / pixelRatio, height: size.height / pixelRatio };
    const { x, y, width, height } =
      kind === 'vectorscope' ? vectorscopePlot(inCss) : waveformPlot(inCss, grid);
    const plot = [x, y, width, height].map((pixels) => pixels * pixelRatio);
    const traceWidth = Math.floor(kind === 'parade' ? plot[2] / 3.1 : plot[2]);
    const rows =
      kind === 'vectorscope' ? LEVELS : clamp(traceWidth, 1, Math.min(texture.width, MOST_COLUMNS));
    count(frame, texture, rows);

    // `Screen` in screen.wgsl.
    const screen = new Float32Array(20);
    screen.set([
      ...backgroundRgba,
      ...plot,
      ...weights,
      pixelRatio,
      texture.width,
      texture.height,
      rows,
      brightness,
      Number(grid),
    ]);
    const uniforms = inlineData(device, frame.encoder, screen);
    const pass = frame.beginPass();
    bindDrawing(pass, [uniforms, counts]);
    pass.draw(3);
    pass.end();
    frame.afterSubmit((accepted) => accepted && report(rows));
  }

  update(props);
  return { update, draw, followsFormat: true };
};
