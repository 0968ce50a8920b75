// A scene is drawn as it is. Its `Mesh` shows it at rest, and works the joined arrays out only if they are read.
import { GpuViewError, type Warning } from '../../errors';
import { groupBy } from '../../groupBy';
import type { Vec3 } from '../../geometry/vector';
import type { Work } from '../../work';
import { centreOf, GrowingBounds, originFor, reachOf } from '../bounds';
import { mapsOf, type Material } from '../material';
import type { Mesh, MeshPart } from '../mesh';
import { normalizeAt } from '../normals';
import { isMirror } from './affine';
import { Pose } from './pose';
import type { Instance, Primitive, Scene } from './types';

type Arrays = Pick<Mesh, 'positions' | 'normals' | 'uvs' | 'colors' | 'indices'>;

const VERTICES_PER_STEP = 8192;
const scenes = new WeakMap<Mesh, Scene>();

export function* meshOfScene(scene: Scene, warnings: Warning[]): Work<Mesh> {
  const whole = new Pose(scene, [0, 0, 0]);
  const box = new GrowingBounds();
  yield* eachPoints(scene, whole, (points) => box.include(points));
  if (!box.isFinite) throw new GpuViewError('file-invalid', 'A position is not a finite number.');
  const centre = centreOf(box);
  let radius = 0;
  yield* eachPoints(scene, whole, (points) => (radius = Math.max(radius, reachOf(points, centre))));

  const origin = originFor(box);
  const groups = groupBy(scene.instances, ({ primitive }) => primitive.material);
  const parts: MeshPart[] = [];
  let indexCount = 0;
  let pointCount = 0;
  for (const instances of groups) {
    const { material } = instances[0].primitive;
    const first = indexCount;
    for (const { primitive } of instances) {
      if (primitive.indices) indexCount += primitive.indices.length;
      else pointCount += primitive.positions.length / 3;
    }
    parts.push({ first, count: indexCount - first, material });
  }

  let arrays: Arrays | undefined;
  const joined = (): Arrays => (arrays ??= join(scene, groups.flat(), origin, indexCount));
  const mesh: Mesh = {
    parts,
    triangleCount: indexCount / 3,
    pointCount,
    bounds: { min: box.min, max: box.max },
    origin,
    radius,
    up: 'y',
    animations: scene.animations.map(({ name, duration }) => ({ name, duration })),
    variants: scene.variants,
    warnings,
    // These come last, so that comparing two meshes by content rarely reaches them.
    get positions() {
      return joined().positions;
    },
    get normals() {
      return joined().normals;
    },
    get uvs() {
      return joined().uvs;
    },
    get colors() {
      return joined().colors;
    },
    get indices() {
      return joined().indices;
    },
  };
  scenes.set(mesh, scene);
  return mesh;
}

function* eachPoints(scene: Scene, pose: Pose, onPoints: (points: Float64Array) => void): Work<void> {
  for (const instance of scene.instances) {
    for (let first = 0; first * 3 < instance.primitive.positions.length; first += VERTICES_PER_STEP) {
      onPoints(pose.verticesOf(instance, 'positions', first, VERTICES_PER_STEP));
      yield undefined;
    }
  }
}

function join(scene: Scene, instances: Instance[], origin: Vec3, indexCount: number): Arrays {
  const pose = new Pose(scene, origin);
  const vertexCount = instances.reduce((sum, { primitive }) => sum + primitive.positions.length / 3, 0);
  const [positions, normals, uvs, colors] = [3, 3, 2, 4].map(
    (width) => new Float32Array(vertexCount * width),
  );
  const indices = new Uint32Array(indexCount);
  colors.fill(1);
  let base = 0;
  let first = 0;
  for (const instance of instances) {
    const { primitive, skin } = instance;
    const count = primitive.positions.length / 3;
    positions.set(pose.verticesOf(instance, 'positions'), base * 3);
    if (primitive.normals) normals.set(pose.verticesOf(instance, 'normals'), base * 3);
    for (let vertex = base; vertex < base + count; vertex++) normalizeAt(normals, vertex * 3);
    uvs.set(colorUvsOf(primitive), base * 2);
    colors.set(primitive.colors ?? [], base * 4);

    const own = primitive.indices ?? [];
    for (const index of !skin && isMirror(pose.placeOf(instance)) ? own.toReversed() : own)
      indices[first++] = base + index;
    base += count;
  }
  return { positions, normals, uvs, colors, indices };
}

/** Where the colour texture is read. */
function colorUvsOf({ uvSets, material }: Primitive): ArrayLike<number> {
  const { uvSet = 0, transform } = material.maps?.color ?? {};
  const uvs = uvSets[uvSet];
  if (!uvs || !transform) return uvs ?? [];
  return uvs.map((_, at) => {
    const [u, row] = [at - (at % 2), (at % 2) * 3];
    return transform[row] * uvs[u] + transform[row + 1] * uvs[u + 1] + transform[row + 2];
  });
}

/** The scene that a mesh was made of, or else that of its arrays. */
export function sceneOf(mesh: Mesh): Scene {
  return scenes.get(mesh) ?? sceneOfArrays(mesh);
}

/** A still scene with a primitive for each part, all sharing the mesh's vertices. */
export function sceneOfArrays(mesh: Mesh): Scene {
  const { positions, normals, uvs, colors, indices, parts, origin = [0, 0, 0] } = mesh;
  const instances = parts.map(({ first, count, material }) => ({
    node: 0,
    primitive: {
      positions,
      normals,
      colors,
      uvSets: [uvs],
      indices: indices.length > 0 ? indices.subarray(first, first + count) : undefined,
      targets: [],
      material: atOwnUvs(material),
    },
  }));
  const node = {
    name: '',
    parent: -1,
    translation: origin,
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
    weights: [],
  };
  return { nodes: [node], instances, animations: [], variants: [] };
}

/** A mesh has one set of texture coordinates, which any transform is already part of. */
function atOwnUvs(material: Material): Material {
  if (!material.maps) return material;
  const maps = Object.entries(mapsOf(material)).map(([name, { image, sampler }]) => [
    name,
    { image, sampler },
  ]);
  return { ...material, maps: Object.fromEntries(maps) };
}
