import type { CameraFrame } from '../../model/geometry/camera';
import { rayThrough } from '../../model/geometry/projection';
import type { Mesh } from '../../model/mesh/mesh';
import type { Pose } from '../../model/mesh/scene/pose';
import { raycast } from '../../model/mesh/scene/raycast';
import type { Scene } from '../../model/mesh/scene/types';
import { add } from '../../model/geometry/vector';
import type { MeshPick } from './types';

/** How near a click must come to a point of a cloud, as a share of the picture's height. */
const REACH = 0.015;

/** What the picture shows at a place, from 0 to 1 across and down. */
export function pick(
  mesh: Mesh,
  scene: Scene,
  pose: Pose,
  camera: CameraFrame,
  place: readonly number[],
): MeshPick | undefined {
  const hit = raycast(scene.instances, pose, rayThrough(camera, place), 2 * REACH * camera.halfHeight);
  if (!hit) return undefined;
  const { instance, point, normal } = hit;
  // A scene that was made of a mesh's arrays has one instance for each part.
  const byMaterial = mesh.parts.findIndex(({ material }) => material === instance.primitive.material);
  const part = byMaterial < 0 ? scene.instances.indexOf(instance) : byMaterial;
  return {
    part,
    name: scene.nodes[instance.node].name,
    material: mesh.parts[part].material,
    point: add(point, mesh.origin),
    normal,
  };
}
