export { Hotspot, type HotspotProps } from '../components/Hotspot';
export { MeshView, type MeshViewProps } from '../components/MeshView';
export type { MeshPick } from '../gpu/mesh/types';
export type { FilesSource as MeshSource } from '../io/files/inputs';
export { loadMesh, type LoadMeshOptions } from '../io/meshes/loadMesh';
export type { LoadProgress } from '../io/pacing/progress';
export type { Camera } from '../model/geometry/camera';
export { GpuViewError, type Warning } from '../model/errors';
export type { Material, TextureMap } from '../model/mesh/material';
export {
  createMesh,
  type Mesh,
  type MeshAnimation,
  type MeshOptions,
  type MeshPart,
} from '../model/mesh/mesh';
export {
  createCube,
  createPlane,
  createSphere,
  createTeapot,
  createTorusKnot,
} from '../model/mesh/primitives';
