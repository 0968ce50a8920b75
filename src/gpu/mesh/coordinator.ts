import type { FileSource } from '../../io/files/inputs';
import type { Camera, CameraMove } from '../../model/geometry/camera';
import { premultiply, type Color } from '../../model/color';
import { memoizeLast } from '../../model/equality';
import type { Warning } from '../../model/errors';
import { Pose } from '../../model/mesh/scene/pose';
import { scaleToCover } from '../../model/geometry/size';
import { dot, subtract } from '../../model/geometry/vector';
import { rayThrough, toPicture } from '../../model/geometry/projection';
import type { imageOpener } from '../core/images/share';
import type { ImageSource } from '../core/images/types';
import { withIncluded } from '../core/library/include';
import { loadCode } from '../core/loadCode';
import { watchClicks } from '../core/pointer/clicks';
import { checkGestures, type GestureProps } from '../core/pointer/gate';
import { createOrbitSwitch } from '../core/pointer/gestures';
import { createLoader } from '../core/resources/loader';
import type { Frame, MakeCoordinator } from '../core/coordinator';
import { frameMesh } from './camera';
import { Renderer, type Shot } from './drawing/renderer';
import type { Shadow } from './drawing/shadow';
import { openStage, type StageRecipe } from './drawing/stage';
import { shareEnvironment } from './light/environment';
import { shareModel } from './model/model';
import type * as Picking from './picking';
import { pointSizeOf, settingsOf } from './settings';
import type { PreparedShading, UserShading } from './shading/userShader';
import type { Locate, MeshDisplay, MeshPick } from './types';

export interface MeshProps extends MeshDisplay, GestureProps {
  camera: Camera;
  clearColor?: Color;
  /** Missing for a view that takes no gestures. */
  onMove?(move: CameraMove): void;
  onPick?(pick: MeshPick): void;
  /** Hears where points show, after each frame. With no model it is given nothing. */
  onPlace(locate: Locate | undefined): void;
}

type Source = NonNullable<MeshDisplay['mesh']>;

export const makeMesh: MakeCoordinator<MeshProps> = (context, props) => {
  const { device, own } = context;
  const renderer = own(new Renderer(context));
  const models = own(createLoader((source: Source, signal) => shareModel(device, source, signal)));
  const stages = own(createLoader((recipe: StageRecipe, signal) => openStage(context, recipe, signal)));
  const environments = own(
    createLoader((source: FileSource | undefined, signal) => shareEnvironment(device, source, signal)),
  );
  const shadows = own(
    createLoader<GPUTextureFormat, Shadow>(async () =>
      (await loadCode('shadows', import('./drawing/shadow'))).openShadow(context),
    ),
  );
  /** Its code is loaded with the first `texture`. */
  let openImage: ReturnType<typeof imageOpener>;
  const textures = own(
    createLoader((source: ImageSource, signal) =>
      openImage({ name: 'texture', source, mipmaps: true, linear: true, precision: 'bytes' }, signal),
    ),
  );
  const loaders = [models, stages, environments, shadows, textures];
  const setOrbit = createOrbitSwitch(context, (move) => props.onMove?.(move));
  let userShading: UserShading | undefined;
  /** Its code is loaded with the first `onPick`. */
  let picking: typeof Picking | undefined;
  let shoot: (frame: Frame) => Shot;
  let lastShot: Shot | undefined;
  let drawsInTiles = false;

  async function prepareShading({
    shader,
    include,
    input,
    vertexEntry,
    fragmentEntry,
  }: MeshProps): Promise<PreparedShading | undefined> {
    if (shader === undefined) return undefined;
    if (!userShading) {
      const { createUserShading } = await loadCode('MeshView', import('./shading/userShader'));
      userShading ??= createUserShading(context, () => update(props));
      userShading.begin(props.input);
    }
    return userShading.prepare({
      shader: await withIncluded(shader, include),
      input,
      vertexEntry,
      fragmentEntry,
    });
  }

  async function prepare(source: Source, display: MeshProps, signal: AbortSignal): Promise<void> {
    const { texture, environment, wireframe = false, shadow = false } = display;
    checkGestures(display.gestures);
    if (display.onPick) picking ??= await loadCode('picking', import('./picking'));
    if (texture !== undefined)
      openImage ??= (await loadCode('textures', import('../core/images/opening'))).imageOpener(context);
    signal.throwIfAborted();
    const color =
      display.color === undefined
        ? undefined
        : context.resolveColor(display.color, 'color', { linear: true });
    const clearValue = premultiply(context.resolveColor(display.clearColor ?? [0, 0, 0, 0], 'clearColor'));
    const [[{ value: model }], shading] = await Promise.all([models.load([source]), prepareShading(display)]);
    signal.throwIfAborted();

    const { mesh } = model;
    const settings = settingsOf(display, mesh, model.scene);
    const recipe: StageRecipe = {
      model,
      format: context.format,
      wireframe,
      shadow,
      user: shading?.shader,
      variant: settings.variant,
      hasTexture: texture !== undefined,
      isTranslucent: (color?.[3] ?? 1) < 1,
      hasEnvironment: environment !== undefined,
    };
    const needsLight = !shading && (environment !== undefined || model.needsLight);
    const [[stage], [light], [ground], [picture]] = await Promise.all([
      stages.load([recipe]),
      environments.load(needsLight ? [environment] : []),
      shadows.load(shadow ? [context.format] : []),
      textures.load(texture === undefined ? [] : [texture]),
    ]);
    signal.throwIfAborted();
    const isJoined = stage.scene !== model.scene;
    const animation = isJoined ? undefined : settings.animation;
    const extent = animation ? await model.extentOf(animation) : mesh;
    signal.throwIfAborted();

    for (const loader of loaders) loader.commit();
    shading?.commit();
    // Glass reads other pixels, and a user's shader may go by the place of its own.
    drawsInTiles = !stage.needsBackdrop && !shading;
    setOrbit(display.onMove !== undefined, display.gestures);
    for (const warning of [...mesh.warnings, ...stage.warnings]) context.warn(warning);
    if (isJoined && (settings.animation || settings.variant)) context.warn(AT_REST);

    const { camera, turnRate, up, exposure } = settings;
    const poseAt = memoizeLast((time: number) => new Pose(stage.scene, mesh.origin, animation, time));
    shoot = (frame) => {
      const { size, tile } = frame;
      const azimuth = camera.azimuth - (turnRate && frame.time * turnRate);
      const resources: Shot['resources'] = { ...light?.value.resources, ...shading?.refresh(frame) };
      if (picture)
        resources.gpuViewsTexture_color = picture.refresh(frame.encoder, (svg) => scaleToCover(svg, size));
      const pointSize = pointSizeOf(settings, mesh, size, frame.pixelRatio);
      return {
        stage,
        resources,
        color,
        clearValue,
        shadow: ground,
        extent,
        pose: animation ? poseAt(frame.time) : stage.rest,
        camera: frameMesh(extent, up, { ...camera, azimuth }, size),
        optics: { encodesSrgb: !context.srgbEncoding, exposure, up, pointSize, size, tile },
      };
    };
  }

  function update(next: MeshProps): void {
    props = next;
    const { mesh, input } = next;
    userShading?.begin(input);
    if (mesh) return context.prepare((signal) => prepare(mesh, next, signal));
    for (const loader of loaders) loader.destroy();
    renderer.clear();
    lastShot = undefined;
    props.onPlace(undefined);
    setOrbit(false);
    context.clear();
  }

  function draw(frame: Frame): void {
    lastShot = shoot(frame);
    renderer.draw(frame, lastShot);
    props.onPlace(locatorOf(lastShot));
  }

  function pickAt(place: [x: number, y: number]): void {
    if (!lastShot || !props.onPick || !picking) return;
    const { stage, pose, camera } = lastShot;
    const picked = picking.pick(stage.model.mesh, stage.scene, pose, camera, place);
    if (picked) props.onPick(picked);
  }

  if (!context.isOffscreen) watchClicks(context.canvas, context.signal, pickAt);
  update(props);
  return {
    update,
    draw,
    lazy: true,
    followsFormat: true,
    get tiles() {
      return drawsInTiles;
    },
    release: () => renderer.clear(),
    dismantle: () => props.onPlace(undefined),
  };
};

const AT_REST: Warning = {
  code: 'data-left-out',
  message:
    'A shader with a vertex stage of its own is given the model at rest, with no animation or variant.',
};

function locatorOf({ stage, camera }: Shot): Locate {
  return (point, normal) => {
    const [x, y] = toPicture(camera, subtract(point, stage.model.mesh.origin));
    return { x, y, facesAway: normal !== undefined && dot(normal, rayThrough(camera, [x, y]).direction) > 0 };
  };
}
