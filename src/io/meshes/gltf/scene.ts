// The nodes of a glTF, and what each needs to place its mesh.
import { checkList, checkNumber } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { compose, fromColumns, IDENTITY, type Affine } from '../../../model/mesh/scene/affine';
import type { SceneNode, Skin } from '../../../model/mesh/scene/types';
import { readFloats } from './accessors';
import type { GltfDocument } from './document';
import type { GltfNode } from './schema';

export interface Hierarchy {
  /** Parents first. A joint may be outside the default scene, so these are all of the file's. */
  nodes: SceneNode[];
  /** For each node of the file, its place in `nodes`. */
  places: Map<number, number>;
  /** The nodes of the default scene that have a mesh. */
  shown: { node: number; source: GltfNode }[];
}

export function readHierarchy(document: GltfDocument): Hierarchy {
  const { scene, scenes, meshes = [] } = document.json;
  // A file with no nodes shows each mesh as it is.
  const hasNodes = Boolean(document.json.nodes?.length);
  const sources: GltfNode[] = hasNodes ? (document.json.nodes ?? []) : meshes.map((_, mesh) => ({ mesh }));
  const sourceOf = (index: number): GltfNode => (hasNodes ? document.item('nodes', index) : sources[index]);
  const children = new Set(sources.flatMap((node) => node.children ?? []));
  const orphans = [...sources.keys()].filter((index) => !children.has(index));
  const roots = hasNodes && scenes?.length ? (document.item('scenes', scene ?? 0).nodes ?? []) : orphans;

  const hierarchy: Hierarchy = { nodes: [], places: new Map(), shown: [] };
  const reached = new Map([...orphans, ...roots].map((index) => [index, { parent: -1, isShown: false }]));
  for (const index of roots) reached.set(index, { parent: -1, isShown: true });
  // A Map's iterator also visits what is added on the way, so depth is no matter.
  for (const [index, { parent, isShown: isParentShown }] of reached) {
    const source = sourceOf(index);
    const node = hierarchy.nodes.push(toNode(document, source, parent, `nodes[${index}]`)) - 1;
    const isShown = isParentShown && source.extensions?.KHR_node_visibility?.visible !== false;
    hierarchy.places.set(index, node);
    if (isShown && source.mesh !== undefined) hierarchy.shown.push({ node, source });
    for (const child of source.children ?? []) {
      if (!reached.has(child)) reached.set(child, { parent: node, isShown });
      else if (isShown)
        throw new GpuViewError('file-invalid', `nodes[${child}] has two parents, or is its own ancestor.`);
    }
  }
  return hierarchy;
}

function toNode(document: GltfDocument, source: GltfNode, parent: number, path: string): SceneNode {
  const { matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = source;
  const numbers = (field: string, value: unknown, length: number): number[] =>
    checkList(`${path}.${field}`, value, length, checkNumber);
  const mesh = source.mesh === undefined ? undefined : document.item('meshes', source.mesh);
  const weights = source.weights ?? mesh?.weights ?? [];
  return {
    name: String(source.name ?? mesh?.name ?? ''),
    parent,
    matrix: matrix && fromColumns(numbers('matrix', matrix, 16)),
    translation: numbers('translation', translation, 3),
    rotation: numbers('rotation', rotation, 4),
    scale: numbers('scale', scale, 3),
    weights: numbers('weights', weights, weights.length),
  };
}

export async function readSkin(document: GltfDocument, index: number, { places }: Hierarchy): Promise<Skin> {
  const { joints, inverseBindMatrices } = document.item('skins', index);
  const matrices =
    inverseBindMatrices === undefined ? undefined : await readFloats(document, inverseBindMatrices, 'MAT4');
  if (
    joints.length === 0 ||
    joints.some((joint) => !places.has(joint)) ||
    (matrices && matrices.length < joints.length * 16)
  )
    throw new GpuViewError(
      'file-invalid',
      `skins[${index}] names a joint that is missing, or has too few matrices.`,
    );
  return {
    joints: joints.map((joint) => places.get(joint) as number),
    inverseBinds: joints.map((_, joint) => (matrices ? fromColumns(matrices, joint * 16) : IDENTITY)),
  };
}

function instancingOf({ extensions }: GltfNode): (number | undefined)[] {
  const { TRANSLATION, ROTATION, SCALE } = extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
  return [TRANSLATION, ROTATION, SCALE];
}

/** How many times a node claims to show its mesh. */
export function copyCountOf(document: GltfDocument, source: GltfNode): number {
  const accessors = instancingOf(source).filter((index) => index !== undefined);
  return accessors.length === 0
    ? 1
    : Math.min(...accessors.map((index) => document.item('accessors', index).count));
}

/** Where each of those stands within the node. */
export async function readCopies(document: GltfDocument, source: GltfNode): Promise<(Affine | undefined)[]> {
  const accessors = instancingOf(source);
  if (accessors.every((index) => index === undefined)) return [undefined];
  const [translations, rotations, scales] = await Promise.all(
    accessors.map((index, kind) =>
      index === undefined ? undefined : readFloats(document, index, kind === 1 ? 'VEC4' : 'VEC3'),
    ),
  );
  return Array.from({ length: copyCountOf(document, source) }, (_, copy) =>
    compose(
      translations?.subarray(copy * 3) ?? [0, 0, 0],
      rotations?.subarray(copy * 4) ?? [0, 0, 0, 1],
      scales?.subarray(copy * 3) ?? [1, 1, 1],
    ),
  );
}
