// A model as glTF describes it: shapes that nodes place, bend and animate.
import type { Material } from '../material';
import type { Affine } from './affine';

/** Triangles or points of one material, in a space of their own. */
export interface Primitive {
  positions: Float32Array;
  /** Points have none. */
  indices?: Uint32Array;
  normals?: Float32Array;
  /** Four numbers a vertex. */
  tangents?: Float32Array;
  uvSets: (Float32Array | undefined)[];
  /** Four numbers a vertex. */
  colors?: Float32Array;
  /** For each vertex, once or twice: four joints and then their four weights. */
  influences?: Float32Array;
  /** What each morph target adds. */
  targets: { positions?: Float32Array; normals?: Float32Array }[];
  material: Material;
  /** Other materials, by the name of their variant. */
  variants?: Map<string, Material>;
}

/** What an animation can change of a node. */
export interface NodeState {
  translation: ArrayLike<number>;
  rotation: ArrayLike<number>;
  scale: ArrayLike<number>;
  /** Of its morph targets. */
  weights: ArrayLike<number>;
}

export interface SceneNode extends NodeState {
  name: string;
  /** An earlier node, or −1. */
  parent: number;
  /** In place of the translation, rotation and scale. */
  matrix?: Affine;
}

export interface Skin {
  /** Nodes. */
  joints: number[];
  inverseBinds: Affine[];
}

/** One use of a primitive. */
export interface Instance {
  primitive: Primitive;
  node: number;
  /** Where it stands within its node, if the node has many. */
  offset?: Affine;
  skin?: Skin;
}

/** The keyframes of one property of one node. */
export interface Track {
  node: number;
  property: keyof NodeState;
  interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE';
  times: Float32Array;
  /** For a cubic spline, each key has a tangent in, a value and a tangent out. */
  values: Float32Array;
}

export interface Animation {
  name: string;
  duration: number;
  tracks: Track[];
}

export interface Scene {
  nodes: SceneNode[];
  instances: Instance[];
  animations: Animation[];
  variants: string[];
}
