import type { Rgba } from '../color';
import type { Vec3 } from '../geometry/vector';

/** What a texture of a material decides. The channels are those of glTF. */
export type MapName =
  | 'color'
  | 'opacity'
  | 'metallicRoughness'
  | 'normal'
  | 'occlusion'
  | 'emissive'
  | 'specular'
  | 'specularColor'
  | 'specularGlossiness'
  | 'clearcoat'
  | 'clearcoatRoughness'
  | 'clearcoatNormal'
  | 'transmission'
  | 'thickness';

/** One texture of a material. */
export interface TextureMap {
  /** A picture file, or KTX2. */
  image: Blob;
  /** `ignore` for a glTF's, as its specification says. Default: `apply` for colours, and `ignore` for other values. */
  colorProfile?: 'apply' | 'ignore';
  /** Default: linear, with mipmaps, repeating. */
  sampler?: GPUSamplerDescriptor;
  /** Which of a glTF primitive's texture coordinates it is read at. Default: 0. */
  uvSet?: number;
  /** Moves those coordinates first: two rows of u, v and 1. Default: none. */
  transform?: readonly number[];
}

/** How a part of a mesh looks. One with `metallic` or `roughness` is physically based, as glTF defines it. */
export interface Material {
  /** As the file calls it. */
  name?: string;
  /** In linear light. It multiplies the texture and the vertex colours. Missing where a file gives none. */
  color?: Rgba;
  /** An image file, in sRGB. */
  texture?: Blob;
  /** How the texture continues across and down. Default: `repeat`. */
  wrap?: readonly [GPUAddressMode, GPUAddressMode];
  /** Hides the back of each triangle. Default: `false`. */
  singleSided?: boolean;
  /** `blend` for translucency, or a number below which alpha cuts a hole. Default: `opaque`. */
  alpha?: 'opaque' | 'blend' | number;
  /** Default: `false`. */
  unlit?: boolean;
  /** From 0 to 1. Default: 0. */
  metallic?: number;
  /** From 0, a mirror, to 1. Default: 0.5. */
  roughness?: number;
  /** The light that it gives off, in linear light. Default: none. */
  emissive?: Vec3;
  /** Scales the slopes of the normal map. Default: 1. */
  normalScale?: number;
  /** How much of the occlusion map applies, from 0 to 1. Default: 1. */
  occlusionStrength?: number;
  /** The index of refraction. Default: 1.5. */
  ior?: number;
  /** Scales what a non-metal reflects, from 0 to 1. Default: 1. */
  specular?: number;
  /** Tints what a non-metal reflects head-on. Default: white. */
  specularColor?: Vec3;
  /** For a specular-glossiness material: what it reflects head-on, in place of `metallic` and `ior`. Default: none. */
  reflectance?: Vec3;
  /** The strength of a clear layer on top, from 0 to 1. Default: 0. */
  clearcoat?: number;
  /** From 0 to 1. Default: 0. */
  clearcoatRoughness?: number;
  /** Scales the slopes of that layer's normal map. Default: 1. */
  clearcoatNormalScale?: number;
  /** The share of light that passes through, from 0 to 1. Default: 0. */
  transmission?: number;
  /** How far light travels inside, in the mesh's units. Default: 0, a thin wall. */
  thickness?: number;
  /** What is left of white light after `attenuationDistance`. Default: white. */
  attenuationColor?: Vec3;
  /** In the model's units. Default: infinite. */
  attenuationDistance?: number;
  /** Textures by what they decide. Default: only `texture`. */
  maps?: Partial<Record<MapName, TextureMap>>;
}

export function isPhysical({ metallic, roughness }: Material): boolean {
  return metallic !== undefined || roughness !== undefined;
}

/** All of a material's textures. `texture` and `wrap` say what its colour map is. */
export function mapsOf({ maps, texture, wrap }: Material): NonNullable<Material['maps']> {
  const { color, ...others } = maps ?? {};
  if (!texture) return others;
  const sampler = { ...color?.sampler, ...(wrap && { addressModeU: wrap[0], addressModeV: wrap[1] }) };
  return { color: { ...color, image: texture, sampler }, ...others };
}

/** The texture coordinates that a material's maps are read at, those of its colour first. */
export function uvSetsOf(material: Material): number[] {
  return [...new Set(Object.values(mapsOf(material)).map(({ uvSet = 0 }) => uvSet))];
}
