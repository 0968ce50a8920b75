import { asZarr } from '../../io/zarr/detect';
import type { Camera, CameraMove } from '../../model/geometry/camera';
import { checkChoice, checkVec3 } from '../../model/checks';
import { memoizeLast, sameValue } from '../../model/equality';
import type { Segmentation } from '../../model/segmentation/types';
import type { Size } from '../../model/geometry/size';
import { loadFingerprint } from '../../model/volume/fingerprint';
import { frameView } from '../../model/volume/framing';
import type { Grid } from '../../model/volume/grid';
import { arrivalOf, isStreamed, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { withIncluded } from '../core/library/include';
import { loadCode } from '../core/loadCode';
import { checkGestures, type GestureProps } from '../core/pointer/gate';
import { createOrbitSwitch } from '../core/pointer/gestures';
import { INCOMPLETE, type Incomplete } from '../core/view/incomplete';
import type { Coordinator, Frame, MakeCoordinator } from '../core/coordinator';
import { createAppearanceResolver, type Appearance } from './appearance/appearance';
import { shaderOf } from './appearance/modes';
import type { Paged, Streamer } from './paging/streamer';
import { Holdings } from './passes/holdings';
import type { UserShader } from './passes/user';
import type { UserInput } from './passes/userInput';
import { pick } from './pick';
import { createPresenter, pictureFormatFor, type Casting, type Presenter } from './picture/picture';
import { Quality } from './picture/quality';
import { compileCaster } from './rays/caster';
import { samplesPerRay } from './rays/scene';
import { variantFor, type Variant } from './rays/variant';
import type { SegmentDrawers } from './segments/drawers';
import { loadDrawersOf } from './segments/opening';
import { createSourceLoader } from './sources';
import { aimFor, pagedStage, warningsOf, wholeStage } from './stage';
import type { DisplayedVolume, VolumeDisplay } from './types';
import { createTextureLoader } from './voxels/sceneVoxels';

export interface VolumeProps extends VolumeDisplay, GestureProps {
  camera: Camera;
  /** Missing for a view that takes no gestures. */
  onMove?(move: CameraMove): void;
  onShow(shown: DisplayedVolume | undefined): void;
}

type Source = NonNullable<VolumeDisplay['volume']>;

export const makeVolume: MakeCoordinator<VolumeProps> = (
  context,
  props,
): Coordinator<VolumeProps> & Incomplete => {
  const { device, own } = context;
  const sources = own(createSourceLoader(device, () => update(props)));
  const textures = own(createTextureLoader(device));
  const holdings = own(new Holdings(device));
  const resolveAppearance = createAppearanceResolver(context);
  const quality = new Quality(context);
  const setOrbit = createOrbitSwitch(context, (move) => {
    quality.noteChange(true);
    props.onMove?.(move);
  });
  const presenter = memoizeLast<GPUTextureFormat, Promise<Presenter>>(() => createPresenter(context));
  const casterFor = memoizeLast(([variant, format, user]: [Variant, GPUTextureFormat, UserShader?]) =>
    compileCaster(device, holdings, pictureFormatFor(format), variant, user),
  );
  /** Its code is loaded with the first `shader`. */
  let userInput: Promise<UserInput> | undefined;
  /** Its code is loaded with the first volume that is drawn from bricks. */
  let streamer: Streamer | undefined;
  /** Its code is loaded with the first segmentation. */
  let segmentDrawers: SegmentDrawers | undefined;
  let releasePicture: (() => void) | undefined;
  let draw: (frame: Frame) => void;
  let changeFor: Incomplete[typeof INCOMPLETE] | undefined;

  async function loadPaged(
    volume: Volume | StreamedVolume,
    display: VolumeDisplay,
    signal: AbortSignal,
  ): Promise<Paged | undefined> {
    const hasChannels = volume.fourthAxis?.kind === 'channel' || volume.fourthAxis?.channels !== undefined;
    const mixesChannels = hasChannels && display.channels !== undefined;
    if (!isStreamed(volume) && !mixesChannels && !textures.needsBricks(volume, display)) return undefined;
    const { Streamer } = await loadCode('VolumeViewport', import('./paging/streamer'));
    signal.throwIfAborted();
    streamer ??= own(new Streamer(context, holdings, () => quality.noteChange(false)));
    return streamer.load(volume, display, signal);
  }

  async function loadSegments(
    segmentation: Segmentation,
    volume: Grid,
    appearance: Appearance,
    timePoint?: number,
  ) {
    const { SegmentDrawers } = await loadDrawersOf(segmentation);
    context.signal.throwIfAborted();
    segmentDrawers ??= own(new SegmentDrawers(context, () => quality.noteChange(true)));
    return segmentDrawers.load(segmentation, volume, appearance, timePoint);
  }

  async function loadUserInput(): Promise<UserInput> {
    const { createUserInput } = await loadCode('VolumeViewport', import('./passes/userInput'));
    context.signal.throwIfAborted();
    return createUserInput(context, () => update(props));
  }

  /** Shaders compile while the volume loads. */
  async function compileAhead(display: VolumeDisplay): Promise<void> {
    if (shaderOf(display) !== undefined || isStreamed(display.volume) || asZarr(display.volume)) return;
    await Promise.all([
      casterFor([variantFor(device, display), context.format, undefined]),
      presenter(context.format),
    ]);
  }

  async function prepare(source: Source, display: VolumeProps, signal: AbortSignal): Promise<void> {
    checkGestures(display.gestures);
    const volume = await sources.load(source);
    signal.throwIfAborted();
    const arrival = arrivalOf(volume);
    if (display.position) arrival?.hurry(checkVec3('position', display.position));
    const [paged, fingerprint] = await Promise.all([
      loadPaged(volume, display, signal),
      loadFingerprint(volume, signal),
    ]);
    signal.throwIfAborted();
    const whole = await textures.load(paged ? undefined : (volume as Volume), display);
    const stage = paged ? pagedStage(paged, whole) : wholeStage(volume as Volume, whole);
    const appearance = await resolveAppearance(stage.subject, display);
    const adapts =
      checkChoice('quality', display.quality ?? 'adaptive', ['adaptive', 'full', 'cinematic']) !== 'full' &&
      (appearance.mode !== 'slice' || appearance.thickness > 0);
    // A bad camera or plane is better refused now, while the last picture can stay.
    frameView(volume, display, { width: 1, height: 1 });
    signal.throwIfAborted();
    const shader = await withIncluded(shaderOf(display), display.include);
    if (shader !== undefined) userInput ??= loadUserInput();
    const input = await userInput;
    const segments = display.segmentation
      ? await loadSegments(display.segmentation, volume, appearance, display.timePoint)
      : undefined;
    signal.throwIfAborted();
    const user = input?.begin(shader, display.input);
    const variant = variantFor(device, display, {
      isInColor: whole.colors !== undefined,
      needsRemainders: appearance.classified.some(({ table }) => table.needsRemainders),
      paged: paged?.sources,
      endings: segments?.drawer?.sources,
    });
    const [caster, { present, release }] = await Promise.all([
      casterFor([variant, context.format, user]),
      presenter(context.format),
    ]);
    await caster.measure(whole);
    signal.throwIfAborted();
    const commitInput = await input?.load(caster.inputs);
    signal.throwIfAborted();

    if (releasePicture !== release) releasePicture?.();
    releasePicture = release;
    sources.commit();
    textures.commit();
    if (paged) streamer?.commit();
    else streamer?.destroy();
    if (segments) segments.commit();
    else segmentDrawers?.destroy();
    commitInput?.();
    setOrbit(appearance.mode !== 'slice' && display.onMove !== undefined, display.gestures);
    const aimAt = (size: Size) => aimFor(volume, display, appearance, variant.light !== undefined, size);
    // The look of a 3D picture goes by all of a volume, so it is not final until that has arrived.
    const awaited = appearance.mode === 'slice' ? undefined : arrival?.whole;
    changeFor = (size) =>
      awaited?.catch(() => undefined) ?? paged?.changeFor(aimAt(size)) ?? segments?.drawer?.pending();
    let reported: unknown;

    draw = (frame) => {
      const { pixelRatio } = frame;
      const aim = aimAt(frame.size);
      const { camera } = aim;
      const voxels = stage.voxelsFor(aim);
      const revision = input?.values.refresh(frame.encoder) ?? 0;
      const { layers, ...endings } = segments?.drawer?.prepare(frame, camera) ?? {};
      const shot = {
        endings,
        voxels,
        appearance,
        camera,
        pixelRatio,
        input: input && { values: input.values, revision },
      };
      const casting: Casting = {
        key: [caster, shot],
        samplesPerRay: samplesPerRay(voxels, appearance),
        cast: (parts, picture, size) => caster.cast(parts, { ...shot, size }, picture),
        refinements: caster.refinements,
        refine: (parts, picture, number) =>
          caster.refine(parts, { ...shot, size: frame.size }, picture, number),
      };
      present(frame, casting, adapts ? quality : undefined, layers);
      const size = { width: frame.size.width / pixelRatio, height: frame.size.height / pixelRatio };
      const warnings = [...warningsOf(volume, display), ...stage.warnings(), ...(segments?.warnings ?? [])];
      if (variant.warning) warnings.push(variant.warning);
      if (sameValue([size, warnings], reported)) return;
      reported = [size, warnings];
      for (const warning of warnings) context.warn(warning);
      display.onShow({
        volume,
        given: { volume: source, segmentation: display.segmentation },
        fingerprint,
        summary: stage.subject.volume,
        channels: paged?.channels?.map(({ index }) => index),
        segmentation: segments?.drawer && (display.segmentation ?? undefined),
        frame: camera,
        size,
        window: appearance.window,
        warnings,
        pick: (place) => pick(voxels, appearance, stage.valueAt, camera, place),
      });
    };
  }

  function update(next: VolumeProps): void {
    props = next;
    const { volume } = next;
    if (volume) return context.prepare((signal) => prepare(volume, next, signal));
    sources.destroy();
    textures.destroy();
    streamer?.destroy();
    segmentDrawers?.destroy();
    holdings.destroy();
    changeFor = undefined;
    setOrbit(false);
    context.clear();
    next.onShow(undefined);
  }

  // Whatever fails here fails again in `prepare`, which reports it.
  compileAhead(props).catch(() => undefined);
  update(props);
  return {
    update(next) {
      quality.noteChange(false);
      update(next);
    },
    draw: (frame) => draw(frame),
    followsFormat: true,
    release() {
      releasePicture?.();
      holdings.destroy();
    },
    [INCOMPLETE]: (size) => changeFor?.(size),
  };
};
