import { loadVolume } from '../../io/volumes/loadVolume';
import type { Camera, CameraMove } from '../../model/camera';
import { checkChoice } from '../../model/checks';
import { isA } from '../../model/classes';
import { memoizeLast, sameValue } from '../../model/equality';
import { frameView } from '../../model/volume/framing';
import { isVolume } from '../../model/volume/volume';
import { loadCode } from '../core/loadCode';
import { checkGestures, type GestureProps } from '../core/pointer/gate';
import { createOrbitSwitch } from '../core/pointer/gestures';
import { createLoader } from '../core/resources/loader';
import { sharedBy } from '../core/resources/shared';
import type { Frame, MakeCoordinator } from '../core/view/types';
import { createAppearanceResolver } from './appearance/appearance';
import { shaderOf } from './appearance/modes';
import { Holdings } from './passes/holdings';
import type { UserShader } from './passes/user';
import type { UserInput } from './passes/userInput';
import { pick } from './pick';
import { createPresenter, pictureFormatFor, type Casting } from './picture/picture';
import { Quality } from './picture/quality';
import { compileCaster } from './rays/caster';
import { samplesPerRay } from './rays/scene';
import { variantFor, type Variant } from './rays/variant';
import type { Shown, VolumeDisplay } from './types';
import { createSceneVoxelsLoader } from './voxels/sceneVoxels';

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
  const textures = own(createSceneVoxelsLoader(device));
  const holdings = own(new Holdings(device));
  const resolveAppearance = createAppearanceResolver(context);
  const quality = new Quality(context);
  const setOrbit = createOrbitSwitch(context, (move) => {
    quality.noteChange(true);
    props.onMove?.(move);
  });
  const presenter = memoizeLast(() => createPresenter(context));
  const casterFor = memoizeLast(([variant, user]: [Variant, UserShader | undefined]) =>
    compileCaster(device, holdings, pictureFormatFor(context.format), variant, user),
  );
  /** Its code is loaded with the first `shader`. */
  let userInput: Promise<UserInput> | undefined;
  let draw: (frame: Frame) => void;

  async function loadUserInput(): Promise<UserInput> {
    const { createUserInput } = await loadCode('VolumeViewport', import('./passes/userInput'));
    context.signal.throwIfAborted();
    return createUserInput(context, () => update(props));
  }

  /** Shaders compile while the volume loads. */
  async function compileAhead(display: VolumeDisplay): Promise<void> {
    if (shaderOf(display) !== undefined) return;
    await Promise.all([casterFor([variantFor(device, display), undefined]), presenter(undefined)]);
  }

  async function prepare(source: Source, display: VolumeProps, signal: AbortSignal): Promise<void> {
    checkGestures(display.gestures);
    const [loaded] = await sources.load([source]);
    const { volume } = loaded.value;
    signal.throwIfAborted();
    const voxels = await textures.load(volume, display);
    const appearance = await resolveAppearance(volume, display, voxels);
    const adapts =
      checkChoice('quality', display.quality ?? 'adaptive', ['adaptive', 'full', 'cinematic']) !== 'full' &&
      (appearance.mode !== 'slice' || appearance.thickness > 0);
    // A bad camera or plane is better refused now, while the last picture can stay.
    frameView(volume, display, { width: 1, height: 1 });
    signal.throwIfAborted();
    const shader = shaderOf(display);
    if (shader !== undefined) userInput ??= loadUserInput();
    const input = await userInput;
    signal.throwIfAborted();
    const user = input?.begin(shader, display.input);
    const facts = {
      isInColor: voxels.colors !== undefined,
      needsRemainders: appearance.classified.some(({ table }) => table.needsRemainders),
    };
    const [caster, present] = await Promise.all([
      casterFor([variantFor(device, display, facts), user]),
      presenter(undefined),
    ]);
    await caster.measure(voxels);
    signal.throwIfAborted();
    const commitInput = await input?.load(caster.inputs);
    signal.throwIfAborted();

    sources.commit();
    textures.commit();
    commitInput?.();
    setOrbit(appearance.mode !== 'slice' && display.onMove !== undefined, display.gestures);
    let reported: unknown;

    draw = (frame) => {
      const { pixelRatio } = frame;
      const camera = frameView(volume, display, frame.size);
      const revision = input?.values.refresh(frame.encoder) ?? 0;
      const shot = {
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
      present(frame, casting, adapts ? quality : undefined);
      const size = { width: frame.size.width / pixelRatio, height: frame.size.height / pixelRatio };
      if (sameValue(size, reported)) return;
      reported = size;
      display.onShow({
        volume,
        frame: camera,
        size,
        window: appearance.window,
        warnings: voxels.warning ? [voxels.warning] : [],
        pick: (place) => pick(voxels, appearance, camera, place),
      });
    };
  }

  function update(next: VolumeProps): void {
    props = next;
    const { volume } = next;
    if (volume) return context.prepare((signal) => prepare(volume, next, signal));
    sources.destroy();
    textures.destroy();
    holdings.destroy();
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
  };
};
