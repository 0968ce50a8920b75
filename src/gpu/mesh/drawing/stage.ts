// A model made ready to draw in one view, with all that does not depend on the camera.
import { roundUp } from '../../../model/bytes';
import type { Rgba } from '../../../model/color';
import { GpuViewError, type Warning } from '../../../model/errors';
import { mapsOf, type MapName, type Material, type TextureMap } from '../../../model/mesh/material';
import { Pose } from '../../../model/mesh/scene/pose';
import type { Scene } from '../../../model/mesh/scene/types';
import { checked } from '../../core/device/scopes';
import { createBuffer } from '../../core/resources/buffers';
import { getSampler } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import type { Destroyable } from '../../core/resources/tracking';
import type { CoordinatorContext } from '../../core/coordinator';
import type { Model } from '../model/model';
import { sharePicture } from '../model/pictures';
import { MATERIAL_BYTES, packMaterial, SRGB_MAPS } from '../shading/materials';
import type { Role } from '../shading/program';
import type { UserShader } from '../shading/userShader';
import { batchesOf, type Batch, type Styling } from './batches';
import { createDrawMaker, indicesOf, type Resources } from './draws';
import { PoseBuffers } from './poses';

export interface StageRecipe extends Styling {
  model: Model;
  /** Of the view. */
  format: GPUTextureFormat;
  wireframe: boolean;
  shadow: boolean;
  user?: UserShader;
}

/** What a pass can draw. `blended` is the translucent batches where they are not drawn in layers. */
export type Group = 'opaque' | 'blended' | 'layer' | 'peel' | 'shadow';

export interface Stage extends Destroyable {
  model: Model;
  scene: Scene;
  rest: Pose;
  poses: PoseBuffers;
  /** Some glass needs a picture of what is behind it. */
  needsBackdrop: boolean;
  warnings: Warning[];
  has(group: Group): boolean;
  record(encoder: GPURenderBundleEncoder, group: Group, shared: Resources): void;
  /** Writes the materials, with the view's colour in place of their own if it has one. */
  paint(color: Rgba | undefined): void;
}

const WHITE: Rgba = [1, 1, 1, 1];
const CLAY: Rgba = [0.72, 0.72, 0.74, 1];
const MATERIAL_STRIDE = roundUp(MATERIAL_BYTES, 256);
const REPEATING: GPUSamplerDescriptor = {
  addressModeU: 'repeat',
  addressModeV: 'repeat',
  mipmapFilter: 'linear',
};

/** All that the stage holds is freed when the signal aborts, or it is destroyed. */
export async function openStage(
  context: CoordinatorContext,
  recipe: StageRecipe,
  signal: AbortSignal,
): Promise<Stage> {
  const { device } = context;
  const { model, wireframe, user } = recipe;
  const owned: Destroyable[] = [];
  const destroy = (): void => owned.splice(0).forEach((resource) => resource.destroy());
  function own<T extends Destroyable>(resource: T): T {
    owned.push(resource);
    if (signal.aborted) destroy();
    return resource;
  }
  signal.addEventListener('abort', destroy);

  const scene = user?.hasVertexStage ? model.joined : model.scene;
  const rest = new Pose(scene, model.mesh.origin);
  const batches = batchesOf(scene, rest, recipe);
  const materials = [...new Set(batches.map(({ material }) => material))];
  const { poses, materialBuffer } = await checked(device, () => {
    const arrays = batches.flatMap((batch) => [
      ...Object.values(batch.arrays).map(({ array }) => array),
      indicesOf(batch, model, wireframe),
    ]);
    model.arena.add(arrays.filter((array) => array !== undefined));
    for (const { variant, primitive } of batches) if (variant.hasMorphs) model.morphsOf(primitive);
    return {
      poses: own(
        new PoseBuffers(
          device,
          batches.flatMap(({ instances }) => instances),
        ),
      ),
      materialBuffer: own(
        createBuffer(device, {
          label: 'materials',
          use: 'uniform',
          size: materials.length * MATERIAL_STRIDE,
        }),
      ),
    };
  });
  signal.throwIfAborted();

  const warnings: Warning[] = [];
  /** A picture that cannot be decoded is left out: a texel that changes nothing stands in for it. */
  async function textureFor(name: MapName, { image, colorProfile }: TextureMap): Promise<GPUTexture> {
    const colors = colorProfile === 'ignore' ? 'srgb' : 'colors';
    const share = sharePicture[SRGB_MAPS.includes(name) ? colors : 'values'];
    try {
      return own(await share(device, image, signal)).value.texture;
    } catch (thrown) {
      if (
        !(thrown instanceof GpuViewError) ||
        !/^(image-decode|limit-exceeded|invalid-argument)$/.test(thrown.code)
      )
        throw thrown;
      if (warnings.every(({ message }) => message !== thrown.message))
        warnings.push({ code: 'texture-unreadable', message: thrown.message });
      const texture = own(createTexture(device, { width: 1, height: 1 }));
      const texel = /normal/i.test(name)
        ? [128, 128, 255, 255]
        : name === 'emissive'
          ? [0, 0, 0, 255]
          : [255, 255, 255, 255];
      device.queue.writeTexture({ texture }, Uint8Array.from(texel), {}, [1, 1]);
      return texture;
    }
  }

  async function resourcesOf(material: Material, index: number): Promise<[Material, Resources]> {
    const resources: Resources = {
      gpuViewsMaterial: { buffer: materialBuffer, offset: index * MATERIAL_STRIDE, size: MATERIAL_BYTES },
      gpuViewsSampler_color: getSampler(device, {
        ...REPEATING,
        ...(material.wrap && { addressModeU: material.wrap[0], addressModeV: material.wrap[1] }),
      }),
    };
    const maps = Object.entries(mapsOf(material)).map(async ([name, map]) => {
      resources[`gpuViewsSampler_${name}`] = getSampler(device, { ...REPEATING, ...map.sampler });
      if (name !== 'color' || !recipe.hasTexture)
        resources[`gpuViewsTexture_${name}`] = await textureFor(name as MapName, map);
    });
    await Promise.all(maps);
    return [material, resources];
  }

  // A user's shader cannot be made to draw one layer at a time.
  const peels = !user && !wireframe;
  const translucent = batches.filter(({ blends }) => blends);
  const members: Record<Group, [Role, Batch[]]> = {
    opaque: ['surface', batches.filter(({ blends }) => !blends)],
    blended: ['surface', peels ? [] : translucent],
    layer: ['layer', peels ? translucent : []],
    peel: ['peel', peels ? translucent : []],
    shadow: ['shadow', recipe.shadow ? batches : []],
  };
  const makeDraw = createDrawMaker(context, { model, instances: poses.instances, wireframe, user });
  const preparing = Object.entries(members).map(async ([group, [role, list]]) => {
    const drawn = await Promise.all(
      list.map(async (batch) => ({ batch, draw: await makeDraw(batch, role) })),
    );
    return [group, drawn] as const;
  });
  const [groups, byMaterial] = await Promise.all([
    Promise.all(preparing).then((entries) => new Map(entries)),
    Promise.all(materials.map(resourcesOf)).then((entries) => new Map(entries)),
  ]);

  return {
    model,
    scene,
    rest,
    poses,
    warnings,
    destroy,
    needsBackdrop: !user && batches.some(({ variant }) => variant.transmits),
    has: (group) => members[group][1].length > 0,
    record(encoder, group, shared) {
      for (const { batch, draw } of groups.get(group) ?? []) {
        const resources = byMaterial.get(batch.material) as Resources;
        draw(
          encoder,
          batch.variant.hasMorphs
            ? { ...resources, gpuViewsMorphs: model.morphsOf(batch.primitive) }
            : resources,
          shared,
        );
      }
    },
    paint(color) {
      const floats = new Float32Array(materialBuffer.size / 4);
      for (const [index, material] of materials.entries()) {
        const usual = (): Rgba => (recipe.hasTexture || material.texture || model.isPainted ? WHITE : CLAY);
        const isOpaque = material.alpha !== 'blend' && !recipe.isTranslucent;
        packMaterial(
          floats.subarray((index * MATERIAL_STRIDE) / 4),
          material,
          color ?? material.color ?? usual(),
          isOpaque,
        );
      }
      device.queue.writeBuffer(materialBuffer, 0, floats);
    },
  };
}
