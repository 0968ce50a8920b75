import type { Vec3 } from '../../geometry/vector';
import { AFFINE_LENGTH, compose, forNormals, movePoints, multiply, type Affine } from './affine';
import { sampleTrack } from './keyframes';
import type { Animation, Instance, Scene, SceneNode, Skin } from './types';

/** Where everything in a scene is at one moment, measured from `origin`. */
export class Pose {
  readonly #nodes: SceneNode[];
  readonly #worlds: Affine[] = [];
  readonly #joints = new Map<Skin, Affine[]>();

  /** With no animation it is the scene at rest. An animation repeats. */
  constructor(scene: Scene, origin: Vec3, animation?: Animation, time = 0) {
    this.#nodes = [...scene.nodes];
    const duration = animation?.duration || 1;
    const moment = time - duration * Math.floor(time / duration);
    for (const track of animation?.tracks ?? []) {
      const node = { ...this.#nodes[track.node], [track.property]: sampleTrack(track, moment) };
      this.#nodes[track.node] = track.property === 'weights' ? node : { ...node, matrix: undefined };
    }
    const root = [1, 0, 0, -origin[0], 0, 1, 0, -origin[1], 0, 0, 1, -origin[2]];
    for (const { parent, matrix, translation, rotation, scale } of this.#nodes)
      this.#worlds.push(
        multiply(this.#worlds[parent] ?? root, matrix ?? compose(translation, rotation, scale)),
      );
  }

  /** A skinned instance is placed by its joints instead. */
  placeOf({ node, offset }: Instance): Affine {
    return offset ? multiply(this.#worlds[node], offset) : this.#worlds[node];
  }

  weightsOf({ node }: Instance): ArrayLike<number> {
    return this.#nodes[node].weights;
  }

  jointsOf(skin: Skin): Affine[] {
    const joints =
      this.#joints.get(skin) ??
      skin.joints.map((node, index) => multiply(this.#worlds[node], skin.inverseBinds[index]));
    this.#joints.set(skin, joints);
    return joints;
  }

  /** The positions or normals of some of an instance's vertices, as the GPU would place them. Normals have any length. */
  verticesOf(instance: Instance, kind: 'positions' | 'normals', first = 0, count = Infinity): Float64Array {
    const { primitive, skin } = instance;
    const start = first * 3;
    const vectors = new Float64Array(
      (primitive[kind] ?? primitive.positions).subarray(start, start + count * 3),
    );
    const weights = this.weightsOf(instance);
    for (const [index, { [kind]: offsets }] of primitive.targets.entries()) {
      if (!offsets || !weights[index]) continue;
      for (let at = 0; at < vectors.length; at++) vectors[at] += weights[index] * offsets[start + at];
    }

    const fit = (affine: Affine): Affine => (kind === 'normals' ? forNormals(affine) : affine);
    const { influences, positions } = primitive;
    if (!skin || !influences) {
      movePoints(fit(this.placeOf(instance)), vectors);
      return vectors;
    }
    const joints = this.jointsOf(skin);
    const width = influences.length / (positions.length / 3);
    const blended = new Float64Array(AFFINE_LENGTH);
    for (let at = 0; at < vectors.length; at += 3) {
      blendJoints(blended, joints, influences, (first + at / 3) * width, width);
      movePoints(fit(blended), vectors, at, at + 3);
    }
    return vectors;
  }
}

function blendJoints(
  sum: Float64Array,
  joints: Affine[],
  influences: Float32Array,
  start: number,
  width: number,
): void {
  sum.fill(0);
  for (let set = start; set < start + width; set += 8) {
    for (let at = set; at < set + 4; at++) {
      const weight = influences[at + 4];
      if (weight === 0) continue;
      const joint = joints[influences[at]];
      for (let element = 0; element < AFFINE_LENGTH; element++) sum[element] += weight * joint[element];
    }
  }
}
