// A soft shadow: the model is drawn from under the ground, blurred, and laid on a square there.
import type { CameraFrame } from '../../../model/geometry/camera';
import { centreOf } from '../../../model/mesh/bounds';
import type { Extent, Mesh } from '../../../model/mesh/mesh';
import { add, cross, dot, scale, subtract } from '../../../model/geometry/vector';
import { createBinder, type Binder } from '../../core/pipelines/binder';
import { beginTexturePass, withCover } from '../../core/pipelines/cover';
import { BLEND_OVER, getRenderPipeline, viewState, type RenderState } from '../../core/pipelines/pipelines';
import { loadShader, variablesUsedBy } from '../../core/programs/shader';
import { createBuffer } from '../../core/resources/buffers';
import { getSampler } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import type { CoordinatorContext } from '../../core/coordinator';
import { link } from '../../core/wgsl/link';
import { CAMERA_BYTES, HOMES, packCamera } from '../camera';
import prelude from '../shading/prelude.wgsl?raw';
import { SHADOW_FORMAT, type Resources } from './draws';
import source from './shadow.wgsl?raw';
import type { Stage } from './stage';

const SIZE = { width: 128, height: 128 };

export interface Shadow {
  /** Draws the stage's shadow as it is posed now. */
  cast(encoder: GPUCommandEncoder, stage: Stage, extent: Extent, up: Mesh['up'], shared: Resources): void;
  /** Draws the ground, which is seen only from above. */
  record(encoder: GPURenderBundleEncoder, camera: GPUBuffer): void;
  destroy(): void;
}

export async function openShadow(context: CoordinatorContext): Promise<Shadow> {
  const { device } = context;
  const shader = await loadShader(
    device,
    link(
      [prelude, withCover(source)],
      ['coverTarget', 'blurAcross', 'blurDown', 'groundCorner', 'groundShade'],
    ),
  );

  async function compile(
    vertexEntry: string,
    fragmentEntry: string,
    state: RenderState,
  ): Promise<(pass: Parameters<Binder>[0], resources: Resources) => void> {
    const variables = variablesUsedBy(shader, [vertexEntry, fragmentEntry]);
    const bind = createBinder(
      device,
      await getRenderPipeline(device, shader.code, { vertexEntry, fragmentEntry, ...state }),
      variables,
    );
    return (pass, resources) =>
      bind(
        pass,
        variables.map(({ name }) => resources[name]),
      );
  }
  const { depthStencil, multisample } = viewState(context);
  const [bindAcross, bindDown, bindGround] = await Promise.all([
    compile('coverTarget', 'blurAcross', { targets: [{ format: SHADOW_FORMAT }] }),
    compile('coverTarget', 'blurDown', { targets: [{ format: SHADOW_FORMAT }] }),
    compile('groundCorner', 'groundShade', {
      targets: [{ format: context.format, blend: BLEND_OVER }],
      primitive: { topology: 'triangle-strip', cullMode: 'back' },
      depthStencil: depthStencil && { ...depthStencil, depthWriteEnabled: false },
      multisample,
    }),
  ]);
  const [darkness, halfway] = [0, 1].map(() =>
    createTexture(device, { ...SIZE, format: SHADOW_FORMAT, use: 'render', label: 'shadow' }),
  );
  const ground = createBuffer(device, { label: 'ground', use: 'uniform', size: CAMERA_BYTES });
  let recorded: { shared: Resources; bundle: GPURenderBundle } | undefined;

  return {
    cast(encoder, stage, extent, up, shared) {
      const optics = { encodesSrgb: false, exposure: 1, up, pointSize: 2, size: SIZE };
      device.queue.writeBuffer(ground, 0, packCamera(fromBelow(extent, up), optics));
      if (recorded?.shared !== shared) {
        const bundler = device.createRenderBundleEncoder({ colorFormats: [SHADOW_FORMAT] });
        stage.record(bundler, 'shadow', { ...shared, gpuViewsCamera: ground });
        recorded = { shared, bundle: bundler.finish() };
      }
      const casting = beginTexturePass(encoder, darkness.createView(), 'shadow');
      casting.executeBundles([recorded.bundle]);
      casting.end();
      for (const [bind, from, to] of [
        [bindAcross, darkness, halfway],
        [bindDown, halfway, darkness],
      ] as const) {
        const pass = beginTexturePass(encoder, to.createView(), 'shadow');
        bind(pass, { darkness: from });
        pass.draw(3);
        pass.end();
      }
    },
    record(encoder, gpuViewsCamera) {
      bindGround(encoder, { darkness, ground, gpuViewsCamera, clamping: getSampler(device) });
      encoder.draw(4);
    },
    destroy: () => [darkness, halfway, ground].forEach((resource) => resource.destroy()),
  };
}

/** A camera that looks up from the lowest point of the model, with room around it for the blur. */
function fromBelow(mesh: Extent, up: Mesh['up']): CameraFrame {
  const [right, upward, toward] = HOMES[up];
  const radius = mesh.radius || 1;
  const extent = subtract(mesh.bounds.max, mesh.bounds.min);
  const half = 0.7 * Math.max(Math.abs(dot(extent, right)), Math.abs(dot(extent, toward))) + 0.3 * radius;
  const back = scale(upward, -1);
  const target = add(subtract(centreOf(mesh.bounds), mesh.origin), scale(back, dot(extent, upward) / 2));
  return {
    right,
    up: cross(back, right),
    back,
    target,
    distance: 4 * radius,
    halfWidth: half,
    halfHeight: half,
    perspective: false,
  };
}
