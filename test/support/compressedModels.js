// Models that the makers' own encoders compress. This runs in Node.
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { addQuad, modelOf, QUAD, unlit, writeKtx2 } from './models.js';

const library = await draco.createEncoderModule();
await MeshoptEncoder.ready;

/** A primitive whose accessors have no data but Draco's. */
export function addDraco(glb, { positions, indices }) {
  const [mesh, builder, encoded] = [
    new library.Mesh(),
    new library.MeshBuilder(),
    new library.DracoInt8Array(),
  ];
  builder.AddFacesToMesh(mesh, indices.length / 3, Uint32Array.from(indices));
  const id = builder.AddFloatAttributeToMesh(
    mesh,
    library.POSITION,
    positions.length / 3,
    3,
    Float32Array.from(positions),
  );
  const length = new library.Encoder().EncodeMeshToDracoBuffer(mesh, encoded);
  const bufferView = glb.addBytes(Uint8Array.from({ length }, (_, at) => encoded.GetValue(at)));
  return {
    attributes: {
      POSITION: glb.accessors.push({ componentType: 5126, type: 'VEC3', count: positions.length / 3 }) - 1,
    },
    indices: glb.accessors.push({ componentType: 5125, type: 'SCALAR', count: indices.length }) - 1,
    extensions: { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION: id } } },
  };
}

/** A buffer view whose own buffer has no data. */
export function meshoptView(glb, positions, patch = {}) {
  const raw = new Uint8Array(Float32Array.from(positions).buffer);
  const count = positions.length / 3;
  const stored = glb.bufferViews[glb.addBytes(MeshoptEncoder.encodeGltfBuffer(raw, count, 12, 'ATTRIBUTES'))];
  const EXT_meshopt_compression = { ...stored, count, byteStride: 12, mode: 'ATTRIBUTES', ...patch };
  return (
    glb.bufferViews.push({ buffer: 1, byteLength: raw.length, extensions: { EXT_meshopt_compression } }) - 1
  );
}

/** Green on the left from Draco, and on the right a square from meshopt in a blue KTX2 texture. */
export function withEveryCodec() {
  return modelOf((glb) => {
    const left = addDraco(glb, { positions: QUAD, indices: [0, 1, 2, 0, 2, 3] });
    const right = addQuad(glb);
    glb.accessors[right.attributes.POSITION].bufferView = meshoptView(glb, QUAD);
    return {
      extensionsRequired: ['KHR_draco_mesh_compression', 'EXT_meshopt_compression', 'KHR_texture_basisu'],
      nodes: [-1, 1].map((x, mesh) => ({ mesh, translation: [x, 0, 0] })),
      meshes: [left, right].map((primitive, material) => ({ primitives: [{ ...primitive, material }] })),
      materials: [
        unlit([0, 1, 0, 1]),
        unlit(undefined, { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }),
      ],
      textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
      images: [{ bufferView: glb.addBytes(writeKtx2(4, 4, () => [0, 0, 255])) }],
    };
  });
}
