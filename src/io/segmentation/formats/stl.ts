import { invalidArgument } from '../../../model/errors';
import { isMesh, type Mesh } from '../../../model/mesh/mesh';
import { add, cross, length, normalize, subtract, vec3 } from '../../../model/geometry/vector';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** A mesh's triangles as a binary STL file. A segment's surface is in LPS millimetres. */
export function encodeStl(mesh: Mesh): Blob {
  if (!isMesh(mesh)) throw invalidArgument('mesh', 'a Mesh, as segmentSurface gives', mesh);
  const { positions, indices, triangleCount, origin = [0, 0, 0] } = mesh;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + triangleCount * TRIANGLE_BYTES);
  const view = new DataView(bytes.buffer);
  // 3D Slicer takes the coordinate system from these words.
  bytes.set(new TextEncoder().encode('gpu-views surface. SPACE=LPS'));
  view.setUint32(HEADER_BYTES, triangleCount, true);
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    const [a, b, c] = [0, 1, 2].map((corner) =>
      add(
        origin,
        vec3((axis) => positions[3 * indices[3 * triangle + corner] + axis]),
      ),
    );
    const facing = cross(subtract(b, a), subtract(c, a));
    const normal = length(facing) > 0 ? normalize(facing) : facing;
    const start = HEADER_BYTES + 4 + triangle * TRIANGLE_BYTES;
    [...normal, ...a, ...b, ...c].forEach((value, index) => view.setFloat32(start + 4 * index, value, true));
  }
  return new Blob([bytes], { type: 'model/stl' });
}
