// As listedQuads.ts, without compute: a fragment shader leaves out the quads that need no rays.
import { compilePainter } from '../passes/program';
import blend from './blend.wgsl?raw';
import drawQuads from './drawQuads.wgsl?raw';
import { castingOf, type compileQuadCaster as compileListed } from './listedQuads';

export const compileQuadCaster: typeof compileListed = async (device, sources, format, user, holdings) => {
  const { inputs, paint } = await compilePainter(
    device,
    [blend, ...sources, drawQuads],
    { targets: [{ format }] },
    user,
  );
  return {
    inputs,
    castVisible(parts, bindings, target, spacing) {
      // What a shader mentions must be bound, even where it is never read.
      const unread = {
        roughness: holdings.texture({ label: 'no roughness', width: 1, height: 1 }),
        smoothly: bindings.smoothly ?? bindings.nearest,
        blending: {},
      };
      paint(
        parts,
        { ...bindings, ...unread, castsRough: 0, casting: castingOf(parts, target.size, spacing) },
        target,
      );
    },
    castRough(parts, bindings, target) {
      paint(
        parts,
        { ...bindings, castsRough: 1, casting: castingOf(parts, target.size, 1) },
        { ...target, share: 1 },
      );
    },
  };
};
