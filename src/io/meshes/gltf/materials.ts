import { checkList, checkNumber, checkVec3 } from '../../../model/checks';
import type { Rgba } from '../../../model/color';
import { uvSetsOf, type MapName, type Material, type TextureMap } from '../../../model/mesh/material';
import { scale, type Vec3 } from '../../../model/geometry/vector';
import type { GltfDocument } from './document';
import type { GltfMaterial, Properties, TextureInfo } from './schema';
import { createTextureReader } from './textures';

const WHITE: Vec3 = [1, 1, 1];
const NON_METAL: Vec3 = [0.04, 0.04, 0.04];

/** Returns a function that reads each material once. */
export function createMaterialReader(
  document: GltfDocument,
): (index: number | undefined) => Promise<Material> {
  const readTexture = createTextureReader(document);
  const materials = new Map<number | undefined, Promise<Material>>();

  async function read(index: number | undefined): Promise<Material> {
    const given = index === undefined ? {} : document.item('materials', index);
    const material = factorsOf(given, `materials[${index}]`);
    const infos = Object.entries(texturesOf(given)).filter(([, info]) => info);
    const found = await Promise.all(
      infos.map(async ([name, info]) => [name, await readTexture(info as TextureInfo)]),
    );
    const maps = Object.fromEntries(found.filter(([, map]) => map)) as Partial<Record<MapName, TextureMap>>;
    const { addressModeU = 'repeat', addressModeV = 'repeat' } = maps.color?.sampler ?? {};
    if (maps.color)
      Object.assign(material, { texture: maps.color.image, wrap: [addressModeU, addressModeV] });
    // Without its picture, a glow would cover the whole surface.
    if (given.emissiveTexture && !maps.emissive) material.emissive = [0, 0, 0];
    material.maps = maps;
    if (uvSetsOf(material).length > 2)
      document.files.warn(
        'data-left-out',
        `materials[${index}] uses more than two sets of texture coordinates. The rest are read at the first.`,
      );
    return material;
  }

  return (index) => {
    const material = materials.get(index) ?? read(index);
    materials.set(index, material);
    return material;
  };
}

function extensionOf({ extensions }: GltfMaterial, name: string): Properties {
  return extensions?.[`KHR_materials_${name}`] ?? {};
}

/** The older workflow wins where a material has both, as its extension asks. */
function isGlossy({ extensions }: GltfMaterial): boolean {
  return extensions?.KHR_materials_pbrSpecularGlossiness !== undefined;
}

function texturesOf(material: GltfMaterial): Partial<Record<MapName, unknown>> {
  const metal = material.pbrMetallicRoughness ?? {};
  const glossy = extensionOf(material, 'pbrSpecularGlossiness');
  const color = isGlossy(material) ? glossy.diffuseTexture : metal.baseColorTexture;
  if (material.extensions?.KHR_materials_unlit) return { color };
  const specular = extensionOf(material, 'specular');
  const clearcoat = extensionOf(material, 'clearcoat');
  return {
    color,
    metallicRoughness: !isGlossy(material) && metal.metallicRoughnessTexture,
    specularGlossiness: glossy.specularGlossinessTexture,
    normal: material.normalTexture,
    occlusion: material.occlusionTexture,
    emissive: material.emissiveTexture,
    specular: specular.specularTexture,
    specularColor: specular.specularColorTexture,
    clearcoat: clearcoat.clearcoatTexture,
    clearcoatRoughness: clearcoat.clearcoatRoughnessTexture,
    clearcoatNormal: clearcoat.clearcoatNormalTexture,
    transmission: extensionOf(material, 'transmission').transmissionTexture,
    thickness: extensionOf(material, 'volume').thicknessTexture,
  };
}

function factorsOf(material: GltfMaterial, path: string): Material {
  const number = (owner: unknown, name: string, usual: number): number =>
    checkNumber(`${path}.${name}`, (owner as Properties | undefined)?.[name] ?? usual);
  const color = (owner: Properties, name: string, usual: Vec3): Vec3 =>
    checkVec3(`${path}.${name}`, owner[name] ?? usual);

  const metal = material.pbrMetallicRoughness ?? {};
  const [glossy, specular, clearcoat, volume] = [
    'pbrSpecularGlossiness',
    'specular',
    'clearcoat',
    'volume',
  ].map((name) => extensionOf(material, name));
  const baseColor = (isGlossy(material) ? glossy.diffuseFactor : metal.baseColorFactor) ?? [1, 1, 1, 1];
  const stated = color(glossy, 'specularFactor', WHITE);
  // The default is a perfect mirror, which would hide a diffuse picture altogether. Exporters that leave it mean a non-metal.
  const isLeftOut =
    glossy.diffuseTexture && !glossy.specularGlossinessTexture && stated.every((value) => value === 1);
  const reflectance = isLeftOut ? NON_METAL : stated;
  const workflow = isGlossy(material)
    ? { metallic: 0, roughness: 1 - number(glossy, 'glossinessFactor', 1), reflectance }
    : { metallic: number(metal, 'metallicFactor', 1), roughness: number(metal, 'roughnessFactor', 1) };
  const { alphaMode } = material;
  return {
    name: material.name === undefined ? undefined : String(material.name),
    color: checkList(`${path}.baseColorFactor`, baseColor, 4, checkNumber) as Rgba,
    singleSided: !material.doubleSided,
    alpha:
      alphaMode === 'MASK'
        ? number(material, 'alphaCutoff', 0.5)
        : alphaMode === 'BLEND'
          ? 'blend'
          : 'opaque',
    unlit: material.extensions?.KHR_materials_unlit !== undefined,
    ...workflow,
    emissive: scale(
      color(material, 'emissiveFactor', [0, 0, 0]),
      number(extensionOf(material, 'emissive_strength'), 'emissiveStrength', 1),
    ),
    normalScale: number(material.normalTexture, 'scale', 1),
    occlusionStrength: number(material.occlusionTexture, 'strength', 1),
    ior: number(extensionOf(material, 'ior'), 'ior', 1.5),
    specular: number(specular, 'specularFactor', 1),
    specularColor: color(specular, 'specularColorFactor', WHITE),
    clearcoat: number(clearcoat, 'clearcoatFactor', 0),
    clearcoatRoughness: number(clearcoat, 'clearcoatRoughnessFactor', 0),
    clearcoatNormalScale: number(clearcoat.clearcoatNormalTexture, 'scale', 1),
    transmission: number(extensionOf(material, 'transmission'), 'transmissionFactor', 0),
    thickness: number(volume, 'thicknessFactor', 0),
    attenuationColor: color(volume, 'attenuationColor', WHITE),
    attenuationDistance: number(volume, 'attenuationDistance', 0) || undefined,
  };
}
