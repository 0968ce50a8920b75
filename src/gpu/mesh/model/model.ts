import type { FilesSource } from '../../../io/files/inputs';
import { loadMesh } from '../../../io/meshes/loadMesh';
import { Progress } from '../../../io/pacing/progress';
import { isPhysical } from '../../../model/mesh/material';
import { isMesh, type Extent, type Mesh } from '../../../model/mesh/mesh';
import { sceneOf, sceneOfArrays } from '../../../model/mesh/scene/flatten';
import type { Animation, Primitive, Scene } from '../../../model/mesh/scene/types';
import { loadCode } from '../../core/loadCode';
import { sharedBy } from '../../core/resources/shared';
import { Arena } from './arena';
import { createMorphTexture } from './morphs';

/** A mesh on the GPU. Each array is uploaded when a view first draws with it. */
export class Model {
  readonly mesh: Mesh;
  readonly scene: Scene;
  readonly arena: Arena;
  /** Some material, in some variant, is lit by an environment. */
  readonly needsLight: boolean;
  readonly #device: GPUDevice;
  readonly #edges = new Map<Uint32Array, Uint32Array>();
  readonly #morphs = new Map<Primitive, GPUTexture>();
  readonly #extents = new Map<Animation, Promise<Extent>>();
  #joined: Scene | undefined;
  #isPainted: boolean | undefined;

  constructor(device: GPUDevice, mesh: Mesh) {
    this.#device = device;
    this.mesh = mesh;
    this.scene = sceneOf(mesh);
    this.arena = new Arena(device);
    const materials = this.scene.instances.flatMap(({ primitive }) => [
      primitive.material,
      ...(primitive.variants?.values() ?? []),
    ]);
    this.needsLight = materials.some((material) => isPhysical(material) && !material.unlit);
  }

  /** The mesh at rest with its vertices in their places, which is what a vertex stage of the user's is given. */
  get joined(): Scene {
    return (this.#joined ??= sceneOfArrays(this.mesh));
  }

  /** It has vertex colours. */
  get isPainted(): boolean {
    const lists = (): Set<Float32Array | undefined> =>
      new Set(this.scene.instances.map(({ primitive }) => primitive.colors));
    return (this.#isPainted ??= [...lists()].some((colors) => colors?.some((value) => value !== 1)));
  }

  /** What it fills in the course of an animation. */
  extentOf(animation: Animation): Promise<Extent> {
    const measure = async (): Promise<Extent> => {
      const { extentWhilePlaying } = await loadCode('animations', import('../../../model/mesh/scene/extent'));
      return new Progress({}).run(extentWhilePlaying(this.scene, animation, this.mesh));
    };
    const extent = this.#extents.get(animation) ?? measure();
    this.#extents.set(animation, extent);
    return extent;
  }

  /** The three edges of each triangle, as a list of lines. */
  edgesOf(indices: Uint32Array): Uint32Array {
    const edges = this.#edges.get(indices) ?? toEdges(indices);
    this.#edges.set(indices, edges);
    return edges;
  }

  morphsOf(primitive: Primitive): GPUTexture {
    const texture = this.#morphs.get(primitive) ?? createMorphTexture(this.#device, primitive);
    this.#morphs.set(primitive, texture);
    return texture;
  }

  destroy(): void {
    this.arena.destroy();
    for (const texture of this.#morphs.values()) texture.destroy();
  }
}

/** Views of one mesh share its buffers, which are freed with the last of them. */
export const shareModel = /* @__PURE__ */ sharedBy(
  async (device, source: Mesh | FilesSource, signal) =>
    new Model(device, isMesh(source) ? source : await loadMesh(source, { signal })),
);

function toEdges(indices: Uint32Array): Uint32Array {
  const edges = new Uint32Array(indices.length * 2);
  for (let corner = 0; corner < indices.length; corner++) {
    edges[corner * 2] = indices[corner];
    edges[corner * 2 + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  }
  return edges;
}
