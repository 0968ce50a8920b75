import type { CameraFrame } from '../../../model/geometry/camera';
import { basis, dot, invert, length, subtract, vec3, type Vec3 } from '../../../model/geometry/vector';
import { centreOf, radiusOf, voxelAxes, type Grid } from '../../../model/volume/grid';
import { createBinder } from '../../core/pipelines/binder';
import { getRenderPipeline } from '../../core/pipelines/pipelines';
import { inlineData, submitAhead } from '../../core/resources/recording';
import type { CoordinatorContext, Frame } from '../../core/coordinator';
import type { Appearance } from '../appearance/appearance';
import { usesTransferFunction } from '../appearance/modes';
import { Holdings } from '../passes/holdings';
import { toLightOf } from '../rays/scene';
import { Patches, VERTEX_BYTES } from './patches';
import surface from './surface.wgsl?raw';
import type { Phase, SegmentDrawer } from './types';
import upToSurfaces from './upToSurfaces.wgsl?raw';

/** As in surface.wgsl. */
const MOST_PLANES = 12;

/**
 * Draws the segments' surfaces in a 3D view, until the signal aborts. Matter in front of one hides it. A projection has
 * no depth, so there they lie on top.
 */
export async function openSurfaceDrawer(
  context: CoordinatorContext,
  phase: Phase,
  signal: AbortSignal,
): Promise<(appearance: Appearance) => SegmentDrawer> {
  const { device } = context;
  const { store } = phase;
  const pipeline = await getRenderPipeline(device, surface, {
    buffers: [
      {
        arrayStride: VERTEX_BYTES,
        attributes: [
          { shaderLocation: 0, offset: 0, format: 'float32x3' },
          { shaderLocation: 1, offset: VERTEX_BYTES / 2, format: 'float32x3' },
        ],
      },
    ],
    targets: [{ format: 'rgba8unorm' }, { format: 'r32uint' }],
    depthStencil: { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less-equal' },
  });
  signal.throwIfAborted();
  const bind = createBinder(device, pipeline);
  const patches = new Patches(device, phase, signal, context.invalidate);
  const holdings = new Holdings(device);
  signal.addEventListener('abort', () => holdings.destroy());

  function drawSegments(pass: GPURenderPassEncoder, encoder: GPUCommandEncoder, camera: Float32Array): void {
    const ofCamera = inlineData(device, encoder, camera);
    for (const { id, color } of patches.shown) {
      const rgba = context.resolveColor(color, "A segment's color", { linear: false });
      bind(pass, [ofCamera, inlineData(device, encoder, new Float32Array(rgba))]);
      for (const { buffer, indexOffset, indexCount } of patches.bySegment.get(id)?.values() ?? []) {
        pass.setVertexBuffer(0, buffer);
        pass.setIndexBuffer(buffer, 'uint16', indexOffset);
        pass.drawIndexed(indexCount);
      }
    }
  }

  function render({ encoder, size }: Frame, camera: CameraFrame, appearance: Appearance) {
    patches.refresh();
    const target = (label: string, format: GPUTextureFormat): GPUTexture =>
      holdings.texture({ label, ...size, format, use: 'render' });
    const colors = target('segment colours', 'rgba8unorm');
    const backs = target('segment distances', 'r32uint');
    const shown = patches.shown.map(({ id }) => id);
    const key = [patches.revision, shown, camera, appearance.planes];
    const looks = [store.segments, appearance.lightDirection, context.themeVersion];
    const record = (part: GPUCommandEncoder): void => {
      const depth = target('segment depths', 'depth24plus').createView();
      const pass = part.beginRenderPass({
        label: 'segment surfaces',
        colorAttachments: [colors, backs].map((texture) => ({
          view: texture.createView(),
          loadOp: 'clear',
          storeOp: 'store',
        })),
        depthStencilAttachment: {
          view: depth,
          depthClearValue: 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'discard',
        },
      });
      drawSegments(pass, encoder, cameraOf(store.grid, camera, appearance));
      pass.end();
    };
    // A long picture's rays are submitted before the frame's own commands, and they read these.
    holdings.refresh(encoder, colors, [key, looks], () => submitAhead(device, encoder, record));
    return { colors, backs, key };
  }

  return (appearance) => {
    const hasDepth = usesTransferFunction(appearance.mode);
    return {
      sources: hasDepth ? [upToSurfaces] : [],
      pending() {
        patches.refresh();
        return patches.building;
      },
      prepare(frame, camera) {
        const { colors, backs, key } = render(frame, camera, appearance);
        return hasDepth
          ? { key, bindings: { surfaceBacks: backs }, layers: { under: colors } }
          : { layers: { over: colors } };
      },
    };
  };
}

/** `Camera` in surface.wgsl. */
function cameraOf(grid: Grid, camera: CameraFrame, appearance: Appearance): Float32Array {
  const { right, up, back, target } = camera;
  const inView = (vector: Vec3): Vec3 => [dot(vector, right), dot(vector, up), dot(vector, back)];
  const steps = basis((axis) => inView(voxelAxes(grid)[axis]));
  const inverse = invert(steps);
  const vectors = [
    ...[...steps, inView(subtract(grid.origin, target))].map((column) => [...column, 0]),
    ...basis((row) => vec3((column) => inverse[column][row])).map((column) => [...column, 0]),
    [
      camera.halfWidth,
      camera.halfHeight,
      camera.perspective ? 1 / camera.distance : 0,
      length(subtract(centreOf(grid), target)) + 1.01 * radiusOf(grid),
    ],
    [...inView(toLightOf(appearance, camera)), appearance.planes.length],
    ...appearance.planes.map(({ point, normal }) => [
      ...inView(normal),
      dot(subtract(target, point), normal),
    ]),
  ];
  const floats = new Float32Array(4 * (vectors.length - appearance.planes.length + MOST_PLANES));
  floats.set(vectors.flat());
  return floats;
}
