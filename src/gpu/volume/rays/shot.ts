import type { CameraFrame } from '../../../model/geometry/camera';
import type { Size } from '../../../model/geometry/size';
import type { Inputs } from '../../core/programs/input/inputs';
import type { Appearance } from '../appearance/appearance';
import type { Bindings } from '../passes/program';
import type { SceneVoxels } from '../voxels/sceneVoxels';

/** All that one picture is made from. */
export interface Shot {
  voxels: SceneVoxels;
  appearance: Appearance;
  camera: CameraFrame;
  /** In the pixels that are drawn, which for a draft are fewer than the canvas has. */
  size: Size;
  pixelRatio: number;
  /** What the ends of the rays are read from, and a key that changes when they do. */
  endings?: { bindings?: Bindings; key?: unknown };
  /** For the user's shader. The revision changes whenever any of them does. */
  input?: { values: Inputs; revision: number };
}
