/** The parts of glTF 2.0 that are read. A file may have anything in their place, so readers check what they use. */
export interface Gltf {
  asset?: { version?: string };
  extensionsRequired?: string[];
  extensionsUsed?: string[];
  extensions?: { KHR_materials_variants?: { variants?: { name?: string }[] } };
  scene?: number;
  scenes?: { nodes?: number[] }[];
  nodes?: GltfNode[];
  meshes?: { name?: string; primitives: GltfPrimitive[]; weights?: number[] }[];
  skins?: { joints: number[]; inverseBindMatrices?: number }[];
  animations?: GltfAnimation[];
  accessors?: Accessor[];
  bufferViews?: BufferView[];
  buffers?: { uri?: string; byteLength: number }[];
  materials?: GltfMaterial[];
  textures?: {
    source?: number;
    sampler?: number;
    extensions?: Record<string, { source?: number } | undefined>;
  }[];
  samplers?: { wrapS?: number; wrapT?: number; magFilter?: number; minFilter?: number }[];
  images?: { uri?: string; bufferView?: number; name?: string }[];
}

export interface GltfNode {
  name?: string;
  children?: number[];
  mesh?: number;
  skin?: number;
  weights?: number[];
  matrix?: number[];
  translation?: number[];
  rotation?: number[];
  scale?: number[];
  extensions?: {
    EXT_mesh_gpu_instancing?: { attributes: Attributes };
    KHR_node_visibility?: { visible?: boolean };
  };
}

/** Accessors by the names of what they hold. */
export type Attributes = Record<string, number | undefined>;

export interface GltfPrimitive {
  attributes: Attributes;
  indices?: number;
  material?: number;
  mode?: number;
  targets?: Attributes[];
  extensions?: {
    KHR_draco_mesh_compression?: { bufferView: number; attributes: Record<string, number> };
    KHR_materials_variants?: { mappings?: { material: number; variants: number[] }[] };
  };
}

export interface GltfAnimation {
  name?: string;
  channels: { sampler: number; target: { node?: number; path: string } }[];
  samplers: { input: number; output: number; interpolation?: string }[];
}

export interface BufferRange {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

export interface BufferView extends BufferRange {
  byteStride?: number;
  extensions?: Record<
    string,
    (BufferRange & { count: number; byteStride: number; mode: string; filter?: string }) | undefined
  >;
}

export function meshoptOf(view: BufferView | undefined): NonNullable<BufferView['extensions']>[string] {
  return view?.extensions?.EXT_meshopt_compression ?? view?.extensions?.KHR_meshopt_compression;
}

export interface Stored {
  bufferView?: number;
  byteOffset?: number;
}

export interface Accessor extends Stored {
  componentType: number;
  normalized?: boolean;
  count: number;
  type: string;
  sparse?: { count: number; indices: Stored & { componentType: number }; values: Stored };
}

export interface TextureInfo {
  index: number;
  texCoord?: number;
  scale?: number;
  strength?: number;
  extensions?: {
    KHR_texture_transform?: { offset?: number[]; rotation?: number; scale?: number[]; texCoord?: number };
  };
}

/** Factors and textures by name. */
export type Properties = Record<string, unknown>;

export interface GltfMaterial extends Properties {
  name?: string;
  pbrMetallicRoughness?: Properties;
  alphaMode?: string;
  doubleSided?: boolean;
  extensions?: Record<string, Properties | undefined>;
}
