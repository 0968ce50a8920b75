import { loadVolume } from '../../io/volumes/loadVolume';
import type { Camera, CameraMove } from '../../model/camera';
import { checkChoice } from '../../model/checks';
import { isA } from '../../model/classes';
import { memoizeLast, sameValue } from '../../model/equality';
import { frameView } from '../../model/volume/framing';
import { isVolume, notAVolume, type Volume } from '../../model/volume/volume';
import { createBinder } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipeline } from '../core/pipelines/pipelines';
import { createLoader } from '../core/resources/loader';
import { inlineData } from '../core/resources/recording';
import { checkGestures, type GestureProps } from '../core/pointer/gate';
import { createOrbitSwitch } from '../core/pointer/gestures';
import { sharedBy } from '../core/resources/shared';
import type { Frame, MakeCoordinator } from '../core/view/types';
import { createStylist, type Appearance, type Layers } from './appearance/appearance';
import { createBindings } from './rays/bindings';
import { pick } from './pick';
import { createPresenter, pictureFormatFor, type Casting } from './picture/picture';
import { variantFor, type Program, type Variant } from './rays/programs';
import { Quality } from './picture/quality';
import { packScene } from './rays/scene';
import { compileField, prepareField } from './skipping/skipping';
import type { Shown, VolumeDisplay, VoxelsRequest } from './types';
import { shareVoxels, type Voxels } from './voxels/voxels';

export interface VolumeProps extends VolumeDisplay, GestureProps {
  camera: Camera;
  /** Missing for a view that takes no gestures. */
  onMove?(move: CameraMove): void;
  onShow(shown: Shown | undefined): void;
}

type Source = NonNullable<VolumeDisplay['volume']>;

const shareSource = /* @__PURE__ */ sharedBy(async (_, source: Source, signal) => ({
  volume: isVolume(source) ? source : await loadVolume(source, { signal }),
  destroy() {},
}));

export const makeVolume: MakeCoordinator<VolumeProps> = (context, props) => {
  const { device, own } = context;
  const sources = own(
    createLoader((source: Source, signal) =>
      shareSource(device, isA(source, 'URL') ? source.href : source, signal),
    ),
  );
  let wanted: VoxelsRequest[] = [];
  const textures = own(
    createLoader((request: VoxelsRequest, signal) => {
      const isWanted = (): boolean => wanted.some((one) => sameValue(one, request));
      return shareVoxels(device, request, isWanted, signal);
    }),
  );
  const style = createStylist(context);
  const bindingsFor = createBindings(context);
  const quality = new Quality(context);
  const setOrbit = createOrbitSwitch(context, (move) => {
    quality.noteChange(true);
    props.onMove?.(move);
  });
  const presenter = memoizeLast(() => createPresenter(context));
  const fieldFor = memoizeLast(([voxels, program]: [Voxels, Program]) =>
    prepareField(device, voxels, program),
  );
  const binderFor = memoizeLast(async ({ code, constants }: Variant) =>
    createBinder(
      device,
      await getRenderPipeline(device, withCover(code), {
        targets: [{ format: pictureFormatFor(context.format) }],
        constants,
      }),
    ),
  );
  let draw: (frame: Frame) => void;

  /** Shaders compile while the volume loads. */
  async function compileAhead(display: VolumeDisplay): Promise<void> {
    const variant = variantFor(display, false);
    await Promise.all([
      binderFor(variant),
      presenter(undefined),
      variant.field && compileField(device, variant.field),
    ]);
  }

  async function prepare(source: Source, display: VolumeProps, signal: AbortSignal): Promise<void> {
    checkGestures(display.gestures);
    const [
      {
        value: { volume },
      },
    ] = await sources.load([source]);
    signal.throwIfAborted();
    const requests = Object.entries(requestsFor(volume, display)).filter(([, request]) => request);
    wanted = requests.map(([, request]) => request as VoxelsRequest);
    const shares = await textures.load(wanted);
    const layers = Object.fromEntries(
      requests.map(([name], index) => [name, shares[index].value]),
    ) as unknown as Layers;
    const look = await style(volume, display, layers);
    const adapts =
      checkChoice('quality', display.quality ?? 'adaptive', ['adaptive', 'full']) === 'adaptive' &&
      (look.mode !== 'slice' || look.thickness > 0);
    // A bad camera or plane is better refused now, while the last picture can stay.
    frameView(volume, display, { width: 1, height: 1 });
    signal.throwIfAborted();
    const variant = variantFor(display, layers.colors !== undefined);
    const [bind, present, fill] = await Promise.all([
      binderFor(variant),
      presenter(undefined),
      variant.field && fieldFor([layers.base, variant.field]),
    ]);
    signal.throwIfAborted();
    [sources, textures].forEach((loader) => loader.commit());
    setOrbit(look.mode !== 'slice' && display.onMove !== undefined, display.gestures);
    const warnings = shares.flatMap(({ value }) => value.warning ?? []).slice(0, 1);
    const content = [
      bind,
      look.filter,
      look.lookup?.texels,
      look.tables,
      ...shares.map(({ value }) => value.texture),
    ];
    let reported: unknown;

    draw = (frame) => {
      const { pixelRatio } = frame;
      const camera = frameView(volume, display, frame.size);
      const packed = packScene(layers, look, camera, pixelRatio);
      const casting: Casting = {
        key: [packed, content],
        samplesPerRay: samplesPerRay(layers.base.volume, look),
        prepare(encoder) {
          const scene = inlineData(device, encoder, new Float32Array(packed));
          const resources = bindingsFor(encoder, scene, layers, look, fill);
          return (pass) => bind(pass, resources);
        },
      };
      present(frame, casting, adapts ? quality : undefined);
      const size = { width: frame.size.width / pixelRatio, height: frame.size.height / pixelRatio };
      if (sameValue(size, reported)) return;
      reported = size;
      display.onShow({
        volume,
        frame: camera,
        size,
        window: look.window,
        warnings,
        pick: (place) => pick(layers, look, camera, place),
      });
    };
  }

  function update(next: VolumeProps): void {
    const { volume } = (props = next);
    if (volume) return context.prepare((signal) => prepare(volume, next, signal));
    [sources, textures].forEach((loader) => loader.destroy());
    setOrbit(false);
    context.clear();
    next.onShow(undefined);
  }

  // Whatever fails here fails again in `prepare`, which reports it.
  compileAhead(props).catch(() => undefined);
  update(props);
  return { update: (next) => (quality.noteChange(false), update(next)), draw: (frame) => draw(frame) };
};

function samplesPerRay({ dimensions, spacing }: Volume, { mode, thickness, step }: Appearance): number {
  const voxels = mode === 'slice' ? thickness / Math.min(...spacing) : Math.hypot(...dimensions);
  return Math.max(1, voxels / step);
}

/** An overlay follows the time point as far as it has them. */
function requestsFor(
  volume: Volume,
  { mode, slab, labels, fusion, timePoint = 0 }: VolumeDisplay,
): Record<keyof Layers, VoxelsRequest | undefined> {
  function overlay(
    name: string,
    given: { volume: Volume } | undefined,
    content: VoxelsRequest['content'],
  ): VoxelsRequest | undefined {
    if (given && !isVolume(given.volume)) throw notAVolume(`${name}.volume`, given.volume);
    return (
      given && { volume: given.volume, timePoint: Math.min(timePoint, given.volume.timePoints - 1), content }
    );
  }
  return {
    base: { volume, timePoint, content: 'values' },
    colors:
      volume.channels > 1 && mode === 'slice' && !slab ? { volume, timePoint, content: 'colors' } : undefined,
    labels: overlay('labels', labels, 'labels'),
    fusion: overlay('fusion', fusion, 'values'),
  };
}
