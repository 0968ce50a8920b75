import { groupBy } from '../../../model/groupBy';
import { isPhysical, mapsOf, uvSetsOf, type MapName, type Material } from '../../../model/mesh/material';
import { isMirror } from '../../../model/mesh/scene/affine';
import type { Pose } from '../../../model/mesh/scene/pose';
import type { Instance, Primitive, Scene } from '../../../model/mesh/scene/types';
import type { VertexArray } from '../model/arena';
import type { Variant } from '../shading/variant';

/** The props that decide how a model's materials are drawn. */
export interface Styling {
  variant?: string;
  /** The view has a texture in place of every material's. */
  hasTexture: boolean;
  /** The view's own colour is translucent. */
  isTranslucent: boolean;
  /** The user has given an environment, which then lights every material. */
  hasEnvironment: boolean;
}

/** The instances of one primitive that one draw call can take. */
export interface Batch {
  primitive: Primitive;
  instances: Instance[];
  /** The place of the first among those of all batches. */
  first: number;
  isMirrored: boolean;
  material: Material;
  /** It lets light through, so it is blended over the opaque ones. */
  blends: boolean;
  /** By attribute: where its numbers are, in floats. */
  arrays: Record<string, { array: VertexArray; offset: number; stride: number }>;
  variant: Variant;
}

export const INSTANCE_ATTRIBUTES = ['row0', 'row1', 'row2', 'pose'];

export function batchesOf({ instances: all }: Scene, rest: Pose, styling: Styling): Batch[] {
  const isMirrored = (instance: Instance): boolean => !instance.skin && isMirror(rest.placeOf(instance));
  const groups = groupBy(all, ({ primitive }) => primitive).flatMap((uses) =>
    groupBy(uses, (instance) => (instance.skin ? 'skinned' : isMirrored(instance))),
  );
  let first = 0;
  return groups.map((instances) => {
    const { primitive, skin } = instances[0];
    const material = primitive.variants?.get(styling.variant ?? '') ?? primitive.material;
    const uvSets = [
      ...new Set([
        ...(styling.hasTexture ? [material.maps?.color?.uvSet ?? 0] : []),
        ...uvSetsOf(material),
        0,
      ]),
    ];
    const arrays = arraysOf(primitive, uvSets, skin !== undefined);
    const variant = variantOf(primitive, material, Object.keys(arrays), uvSets, styling);
    const blends = styling.isTranslucent || material.alpha === 'blend' || variant.transmits;
    const batch = {
      primitive,
      instances,
      first,
      isMirrored: isMirrored(instances[0]),
      material,
      blends,
      arrays,
      variant,
    };
    first += instances.length;
    return batch;
  });
}

function arraysOf(primitive: Primitive, uvSets: number[], isSkinned: boolean): Batch['arrays'] {
  const { positions, normals, tangents, colors, influences } = primitive;
  const vertexCount = positions.length / 3;
  const [uv, secondUv] = uvSets.map((set) => primitive.uvSets[set]);
  const arrays: Batch['arrays'] = {};
  for (const [name, array] of Object.entries({
    position: positions,
    normal: normals,
    tangent: tangents,
    uv,
    secondUv,
    color: colors,
  }))
    if (array) arrays[name] = { array, offset: 0, stride: array.length / vertexCount };
  if (!influences || !isSkinned) return arrays;
  const stride = influences.length / vertexCount;
  for (const [index, name] of ['joints', 'weights', 'moreJoints', 'moreWeights']
    .slice(0, stride / 4)
    .entries())
    arrays[name] = { array: influences, offset: index * 4, stride };
  return arrays;
}

function variantOf(
  primitive: Primitive,
  material: Material,
  attributes: string[],
  uvSets: number[],
  styling: Styling,
): Variant {
  const maps: Variant['maps'] = styling.hasTexture ? { color: 0 } : {};
  for (const [name, { uvSet = 0 }] of Object.entries(mapsOf(material)))
    maps[name as MapName] = uvSets.indexOf(uvSet) === 1 ? 1 : 0;
  const isPoints = !primitive.indices;
  const isLit = !material.unlit && !(isPoints && !primitive.normals);
  const physical = isLit && (isPhysical(material) || styling.hasEnvironment);
  return {
    attributes: [...attributes, ...INSTANCE_ATTRIBUTES],
    isPoints,
    hasMorphs: primitive.targets.length > 0,
    maps,
    isPhysical: physical,
    trustsWinding: isPhysical(material) && !isPoints,
    isGlossy: material.reflectance !== undefined,
    hasCoat: physical && Boolean(material.clearcoat),
    transmits: physical && Boolean(material.transmission),
    cuts: typeof material.alpha === 'number',
  };
}
