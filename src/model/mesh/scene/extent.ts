// The room that a model takes while it plays. Posing every vertex at every moment would take seconds, so each primitive
// is first cut down to its outermost vertices: those that lie farthest along some direction, for each joint and for
// each morph target.
import type { Work } from '../../work';
import { centreOf, GrowingBounds, reachOf } from '../bounds';
import type { Extent } from '../mesh';
import { Pose } from './pose';
import type { Animation, Instance, Primitive, Scene } from './types';

/** To the faces, edges and corners of a cube. Each is taken both ways. */
// prettier-ignore
const DIRECTIONS = [
  [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1],
  [1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1],
];
const EVEN_MOMENTS = 48;
const MOST_KEYS = 256;
/** Vertices and nodes posed, over all moments. Past this, moments are passed over. */
const MOST_WORK = 2 ** 21;
/** A camera leaves this much room around a model, so a motion that stays within it does not move the camera. */
const SPARE_ROOM = 1.03;

export function* extentWhilePlaying(scene: Scene, animation: Animation, atRest: Extent): Work<Extent> {
  const outlines = new Map<Primitive, Primitive>();
  const instances: Instance[] = [];
  for (const instance of scene.instances) {
    const primitive = outlines.get(instance.primitive) ?? (yield* outermostOf(instance.primitive));
    outlines.set(instance.primitive, primitive);
    instances.push({ ...instance, primitive });
  }
  const isMoved = movedNodesOf(scene, animation);
  const moves = ({ node, skin }: Instance): boolean =>
    isMoved[node] || !!skin?.joints.some((joint) => isMoved[joint]);
  const [moving, still] = [instances.filter(moves), instances.filter((instance) => !moves(instance))];
  const work = moving.reduce(
    (sum, { primitive }) => sum + primitive.positions.length / 3,
    scene.nodes.length,
  );

  const points: Float64Array[] = [];
  for (const [index, time] of momentsOf(animation, Math.max(2, MOST_WORK / work)).entries()) {
    const pose = new Pose(scene, [0, 0, 0], animation, time);
    for (const instance of index === 0 ? [...moving, ...still] : moving) {
      points.push(pose.verticesOf(instance, 'positions'));
      yield;
    }
  }
  const box = new GrowingBounds();
  for (const list of points) box.include(list);
  const radiusAround = (bounds: Extent['bounds']): number =>
    points.reduce((farthest, list) => Math.max(farthest, reachOf(list, centreOf(bounds))), 0);
  if (!box.isFinite || radiusAround(atRest.bounds) <= atRest.radius * SPARE_ROOM) return atRest;
  // Between two directions, the surface lies a little beyond the vertices that were kept.
  return {
    bounds: { min: box.min, max: box.max },
    origin: atRest.origin,
    radius: radiusAround(box) * SPARE_ROOM,
  };
}

function movedNodesOf({ nodes }: Scene, { tracks }: Animation): boolean[] {
  const isMoved = nodes.map(() => false);
  for (const { node } of tracks) isMoved[node] = true;
  for (const [index, { parent }] of nodes.entries()) isMoved[index] ||= isMoved[parent] ?? false;
  return isMoved;
}

/** Its keys, where a motion turns back, and moments between them, where a turn swings out. */
function momentsOf({ tracks, duration }: Animation, most: number): number[] {
  const thinned = (times: number[], count: number): number[] =>
    times.filter((_, index) => index % Math.ceil(times.length / count) === 0);
  const keys = new Set<number>();
  for (const times of new Set(tracks.map((track) => track.times))) times.forEach((time) => keys.add(time));
  const even = Array.from({ length: EVEN_MOMENTS }, (_, index) => (duration * index) / EVEN_MOMENTS);
  // At its very end an animation starts again.
  const last = duration * (1 - 1e-6);
  const inner = [...keys].filter((time) => time < last).sort((a, b) => a - b);
  return [last, ...thinned([...thinned(inner, MOST_KEYS), ...even], most)];
}

function* outermostOf(primitive: Primitive): Work<Primitive> {
  const { positions, influences, targets } = primitive;
  const count = positions.length / 3;
  const width = (influences?.length ?? 0) / count;
  const kept = new Set(
    yield* extremesOf(positions, undefined, (vertex) => mainJointOf(influences, vertex * width)),
  );
  for (const target of targets)
    if (target.positions)
      for (const vertex of yield* extremesOf(positions, target.positions)) kept.add(vertex);

  const pick = (values: Float32Array, each: number): Float32Array =>
    Float32Array.from(
      [...kept].flatMap((vertex) => [...values.subarray(vertex * each, (vertex + 1) * each)]),
    );
  return {
    ...primitive,
    positions: pick(positions, 3),
    influences: influences && pick(influences, width),
    targets: targets.map((target) => ({ positions: target.positions && pick(target.positions, 3) })),
  };
}

function mainJointOf(influences: Float32Array | undefined, start: number): number {
  if (!influences) return 0;
  let main = start;
  for (let at = start + 1; at < start + 4; at++) if (influences[at + 4] > influences[main + 4]) main = at;
  return influences[main];
}

/** The vertices that lie farthest along each direction, within each group. */
function* extremesOf(
  positions: Float32Array,
  offsets: Float32Array | undefined,
  groupOf: (vertex: number) => number = () => 0,
): Work<number[]> {
  const groups: { farthest: Float64Array; vertices: Uint32Array }[] = [];
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    const at = vertex * 3;
    const x = positions[at] + (offsets?.[at] ?? 0);
    const y = positions[at + 1] + (offsets?.[at + 1] ?? 0);
    const z = positions[at + 2] + (offsets?.[at + 2] ?? 0);
    const { farthest, vertices } = (groups[groupOf(vertex)] ??= {
      farthest: new Float64Array(2 * DIRECTIONS.length).fill(-Infinity),
      vertices: new Uint32Array(2 * DIRECTIONS.length),
    });
    for (let slot = 0; slot < farthest.length; slot++) {
      const direction = DIRECTIONS[slot >> 1];
      const along = (slot % 2 ? -1 : 1) * (x * direction[0] + y * direction[1] + z * direction[2]);
      if (along <= farthest[slot]) continue;
      farthest[slot] = along;
      vertices[slot] = vertex;
    }
    if (vertex % 4096 === 4095) yield;
  }
  return groups.flatMap(({ vertices }) => [...vertices]);
}
