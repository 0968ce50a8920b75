import type { Rgba } from '../../../model/color';
import { mapsOf, type MapName, type Material } from '../../../model/mesh/material';

/** In the order of `transforms` in prelude.wgsl. */
export const MAP_NAMES: MapName[] = [
  'color',
  'opacity',
  'metallicRoughness',
  'normal',
  'occlusion',
  'emissive',
  'specular',
  'specularColor',
  'specularGlossiness',
  'clearcoat',
  'clearcoatRoughness',
  'clearcoatNormal',
  'transmission',
  'thickness',
];
export const SRGB_MAPS: MapName[] = ['color', 'emissive', 'specularColor', 'specularGlossiness'];

const FIRST_TRANSFORM = 28;
export const MATERIAL_BYTES = (FIRST_TRANSFORM + MAP_NAMES.length * 8) * 4;
const UNMOVED = [1, 0, 0, 0, 1, 0];

/** Fills `GpuViewsMaterial` of prelude.wgsl. `color` is the one to draw it in. */
export function packMaterial(floats: Float32Array, material: Material, color: Rgba, isOpaque: boolean): void {
  const { alpha, emissive = [0, 0, 0], specularColor = [1, 1, 1], attenuationColor = [1, 1, 1] } = material;
  const {
    metallic = 0,
    roughness = 0.5,
    normalScale = 1,
    occlusionStrength = 1,
    specular = 1,
    ior = 1.5,
  } = material;
  const { clearcoat = 0, clearcoatRoughness = 0, clearcoatNormalScale = 1 } = material;
  const { transmission = 0, thickness = 0, attenuationDistance = Infinity } = material;
  const absorption = attenuationColor.map((left) => -Math.log(Math.max(left, 1e-6)) / attenuationDistance);

  floats.set(color, 0);
  floats.set([...emissive, typeof alpha === 'number' ? alpha : -1], 4);
  floats.set([...(material.reflectance ?? specularColor), specular], 8);
  floats.set([...absorption, thickness], 12);
  floats.set([metallic, roughness, normalScale, occlusionStrength], 16);
  floats.set([clearcoat, clearcoatRoughness, clearcoatNormalScale, transmission], 20);
  floats.set([ior, Number(isOpaque), Number(material.unlit ?? false)], 24);
  const maps = mapsOf(material);
  for (const [index, name] of MAP_NAMES.entries()) {
    const [a, b, c, d, e, f] = maps[name]?.transform ?? UNMOVED;
    floats.set([a, b, c, 0, d, e, f, 0], FIRST_TRANSFORM + index * 8);
  }
}
