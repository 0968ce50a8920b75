/** Where a shader takes one resource. */
export interface Slot {
  group: number;
  binding: number;
  /** How the shader sees a texture. */
  view?: GPUTextureViewDescriptor;
}

/** A WGSL number type. */
export type Scalar = 'f32' | 'f16' | 'i32' | 'u32';

/** A host-shareable type and its layout, in bytes. `name` is how WGSL writes it. */
export type DataType = { name: string; size: number } & (
  | { kind: 'scalar'; scalar: Scalar }
  | { kind: 'vector'; scalar: Scalar; length: number }
  | { kind: 'matrix'; scalar: Scalar; columns: number; rows: number }
  /** A `count` of 0 is an array whose length the buffer decides. */
  | { kind: 'array'; element: DataType; count: number; stride: number }
  | { kind: 'struct'; members: Member[] }
);

/** One member of a struct. */
export interface Member {
  /** As the shader writes it. */
  name: string;
  /** In bytes, from the start of the struct. */
  offset: number;
  /** With its own layout. */
  type: DataType;
}

interface Bound extends Slot {
  name: string;
}

export interface BufferVariable extends Bound {
  kind: 'buffer';
  space: 'uniform' | 'storage';
  writable: boolean;
  /** It is a struct made of loose uniforms, each of which has its own key in `input`. */
  isGathered?: boolean;
  type: DataType;
}

export interface TextureVariable extends Bound {
  kind: 'texture';
  /** Such as `texture_2d<f32>`. */
  typeName: string;
  view: GPUTextureViewDescriptor & { dimension: GPUTextureViewDimension };
  /** The format of a storage texture. */
  storageFormat?: GPUTextureFormat;
}

export interface SamplerVariable extends Bound {
  kind: 'sampler';
  comparison: boolean;
}

export type Variable = BufferVariable | TextureVariable | SamplerVariable;

export interface Override {
  name: string;
  /** What a pipeline calls it: its `@id`, or else its name. */
  key: string;
  /** Missing where WGSL infers it from more than a literal. */
  scalar?: Scalar | 'bool';
  hasDefault: boolean;
}

/** What a shader takes from the outside. */
export interface Reflection {
  variables: Variable[];
  overrides: Override[];
}
