// Fills a 3D texture without compute, by drawing each of its slices.
import { uploadFor } from '../../core/resources/recording';
import { compilePainter, OWN_TEXEL, type Filler } from './program';
import code from './slicePainter.wgsl?raw';
import type { UserShader } from './user';

export async function compileSlicePainter(
  device: GPUDevice,
  sources: string[],
  format: GPUTextureFormat,
  user?: UserShader,
): Promise<Filler> {
  const drawing = code.replace(') VALUE', format.endsWith('uint') ? ') vec4u' : ') vec4f');
  const { inputs, bind } = await compilePainter(
    device,
    [OWN_TEXEL, ...sources, drawing],
    { targets: [{ format }] },
    user,
  );
  return {
    inputs,
    fill(encoder, bindings, texture, { invocations: [width, height, allDepths], corners = [[0, 0, 0]] }) {
      if (corners.length === 0) return;
      const depth = allDepths / corners.length;
      const slices: number[][][] = [];
      for (const [box, [x, y, z]] of corners.entries())
        for (let step = 0; step < depth; step++)
          (slices[z + step] ??= []).push([x, y, box * depth + step, 0]);

      const rectangles = uploadFor(device, encoder, new Uint32Array(slices.flat(2)));
      const setOn = bind(encoder, {
        ...bindings,
        rectangles,
        sizes: [width, height, texture.width, texture.height],
      });
      const view = texture.createView();
      let drawn = 0;
      slices.forEach(({ length }, depthSlice) => {
        const pass = encoder.beginRenderPass({
          label: 'volume',
          colorAttachments: [{ view, depthSlice, loadOp: 'load', storeOp: 'store' }],
        });
        setOn(pass);
        pass.draw(6 * length, 1, 6 * drawn);
        pass.end();
        drawn += length;
      });
    },
  };
}
