// Casts rays from a list of the quads that need them, which a compute shader makes.
import type { Size } from '../../../model/geometry/size';
import { beginTexturePass } from '../../core/pipelines/cover';
import { inlineData } from '../../core/resources/recording';
import type { Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import type { Holdings } from '../passes/holdings';
import { compileKernel, type Bindings, type Target } from '../passes/program';
import type { UserShader } from '../passes/user';
import blend from './blend.wgsl?raw';
import castQuads from './castQuads.wgsl?raw';
import listQuads from './listQuads.wgsl?raw';
import listRoughQuads from './listRoughQuads.wgsl?raw';
import quadList from './quadList.wgsl?raw';
import quads from './quads.wgsl?raw';

export interface QuadCaster {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** Clears the target, and casts the quads in which anything may show. */
  castVisible(parts: Parts, bindings: Bindings, target: Target, spacing: number): void;
  /** Casts the quads that blend.wgsl says are rough. */
  castRough(parts: Parts, bindings: Bindings, target: Target): void;
}

/** The head of an empty `QuadList`, as in quadList.wgsl. */
const EMPTY_LIST = /* @__PURE__ */ new Uint32Array([16, 0, 1, 0]);

/** The sources begin with quads.wgsl, and declare `castRay`. */
export async function compileQuadCaster(
  device: GPUDevice,
  sources: string[],
  format: GPUTextureFormat,
  user: UserShader | undefined,
  holdings: Holdings,
): Promise<QuadCaster> {
  const picture = `var picture: texture_storage_2d<${format}, write>;`;
  const [listing, casting, listingRough] = await Promise.all([
    compileKernel(device, [...sources, quadList, listQuads], [8, 8]),
    compileKernel(device, [...sources, picture, castQuads], [64], user),
    compileKernel(device, [quads, quadList, blend, listRoughQuads], [8, 8]),
  ]);

  function emptyList(encoder: GPUCommandEncoder, { width, height }: GPUTexture, label: string): GPUBuffer {
    const mostQuads = 4 * Math.ceil(width / 4) * Math.ceil(height / 4);
    const list = holdings.buffer({
      label,
      use: ['storage', 'indirect'],
      size: EMPTY_LIST.byteLength + 4 * mostQuads,
    });
    const { buffer, offset, size } = inlineData(device, encoder, EMPTY_LIST);
    encoder.copyBufferToBuffer(buffer, offset, list, 0, size);
    return list;
  }

  function castList(
    parts: Parts,
    bindings: Bindings,
    list: GPUBuffer,
    { texture, size }: Target,
    spacing: number,
  ): void {
    for (let part = 0; part < parts.count; part++) {
      const more = { list, picture: texture, casting: castingOf(parts, size, spacing, part) };
      parts.record((encoder) => casting.runIndirect(encoder, { ...bindings, ...more }, list));
    }
  }

  return {
    inputs: casting.inputs,
    castVisible(parts, bindings, target, spacing) {
      const { texture, size } = target;
      const list = parts.record((encoder) => {
        beginTexturePass(encoder, texture.createView(), 'volume').end();
        const list = emptyList(encoder, texture, `quads of ${texture.label}`);
        const blocks = [size.width / 4, size.height / 4];
        listing.run(encoder, { ...bindings, list, casting: castingOf(parts, size, spacing) }, blocks);
        return list;
      });
      castList(parts, bindings, list, target, spacing);
    },
    castRough(parts, bindings, target) {
      const { texture, size } = target;
      const list = parts.record((encoder) => {
        const list = emptyList(encoder, texture, 'rough quads');
        const counts = [size.width / 2, size.height / 2];
        listingRough.run(encoder, { ...bindings, list, casting: castingOf(parts, size, 1) }, counts);
        return list;
      });
      castList(parts, bindings, list, target, 1);
    },
  };
}

/** `Casting` in quads.wgsl. */
export function castingOf(parts: Parts, { width, height }: Size, spacing: number, part = 0) {
  return { size: [width, height], spacing, parts: parts.count, part };
}
