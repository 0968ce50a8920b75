import type { Size } from '../../../model/geometry/size';
import { beginTexturePass } from '../../core/pipelines/cover';
import { inlineData } from '../../core/resources/recording';
import { getSampler } from '../../core/resources/samplers';
import { undivided, type Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import type { Holdings } from '../passes/holdings';
import { compileKernel, compilePainter, type Bindings, type Target } from '../passes/program';
import type { UserShader } from '../passes/user';
import blend from './blend.wgsl?raw';
import castQuads from './castQuads.wgsl?raw';
import listQuads from './listQuads.wgsl?raw';
import listRoughQuads from './listRoughQuads.wgsl?raw';
import quadList from './quadList.wgsl?raw';
import quads from './quads.wgsl?raw';
import roughnessShader from './roughness.wgsl?raw';

export interface Rays {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** With a `spacing` above 1 it casts only every so many rays each way, and then those that are needed. */
  cast(parts: Parts, bindings: Bindings, target: Target, spacing: number): void;
}

/** The head of an empty `QuadList`, as in quadList.wgsl. */
const EMPTY_LIST = /* @__PURE__ */ new Uint32Array([16, 0, 1, 0]);

/** The sources declare `castRay`. */
export async function compileRays(
  device: GPUDevice,
  holdings: Holdings,
  format: GPUTextureFormat,
  sources: string[],
  user?: UserShader,
): Promise<Rays> {
  const picture = `var picture: texture_storage_2d<${format}, write>;`;
  const [listing, casting, measuring, blending, listingRough] = await Promise.all([
    compileKernel(device, [quads, ...sources, quadList, listQuads], [8, 8]),
    compileKernel(device, [quads, ...sources, picture, castQuads], [64], user),
    compileKernel(device, [quads, ...sources, roughnessShader], [8, 8]),
    compilePainter(device, [blend], { targets: [{ format }] }),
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

  function castAll(parts: Parts, bindings: Bindings, target: Target, spacing: number): void {
    const { texture, size } = target;
    const list = parts.record((encoder) => {
      beginTexturePass(encoder, texture.createView(), 'volume').end();
      const list = emptyList(encoder, texture, `quads of ${texture.label}`);
      const blocks = [size.width / 4, size.height / 4];
      listing.run(encoder, { ...bindings, list, casting: castingOf(parts, size, spacing) }, blocks);
      return list;
    });
    castList(parts, bindings, list, target, spacing);
  }

  function castSparsely(parts: Parts, bindings: Bindings, target: Target, spacing: number): void {
    const { texture, size } = target;
    // The last ray lies on the last pixel, or past it.
    const [width, height] = [size.width, size.height].map((pixels) => Math.ceil((pixels - 1) / spacing) + 1);
    const sparse = holdings.texture({
      label: 'sparse picture',
      width,
      height,
      format,
      use: ['render', 'storage'],
    });
    const roughness = holdings.texture({ label: 'roughness', width, height, use: 'storage' });
    castAll(parts, bindings, { texture: sparse, size: { width, height } }, spacing);

    const fromSparse = {
      sparse,
      roughness,
      smoothly: getSampler(device, {}),
      blending: {
        scale: [width, height].map((rays) => 1 / (rays * spacing)),
        offset: [width, height].map((rays) => (0.5 - 0.5 / spacing) / rays),
      },
    };
    const list = parts.record((encoder) => {
      const ofSparse = castingOf(parts, { width, height }, spacing);
      measuring.run(encoder, { ...bindings, ...fromSparse, casting: ofSparse }, [width, height]);
      blending.paint(undivided(encoder), fromSparse, target);
      const list = emptyList(encoder, texture, 'rough quads');
      listingRough.run(encoder, { ...fromSparse, list, casting: castingOf(parts, size, 1) }, [
        size.width / 2,
        size.height / 2,
      ]);
      return list;
    });
    castList(parts, bindings, list, target, 1);
  }

  return {
    inputs: casting.inputs,
    cast(parts, bindings, target, spacing) {
      if (spacing > 1) castSparsely(parts, bindings, target, spacing);
      else castAll(parts, bindings, target, 1);
    },
  };
}

/** `Casting` in quads.wgsl. */
function castingOf(parts: Parts, { width, height }: Size, spacing: number, part = 0) {
  return { size: [width, height], spacing, parts: parts.count, part };
}
