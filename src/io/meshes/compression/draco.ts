import * as library from 'virtual:bundled/draco';
import { joinBytes } from '../../../model/bytes';
import { instantiate } from '../../workers/wasm';
import type { DracoJob, DracoResult } from './types';

interface DracoGeometry {
  num_points(): number;
  num_faces(): number;
}

interface DracoAttribute {
  ptr: number;
  num_components(): number;
}

/** The part of Draco's interface that is used. */
interface Draco {
  Mesh: new () => DracoGeometry;
  Decoder: new () => {
    DecodeArrayToMesh(
      bytes: Int8Array,
      length: number,
      mesh: DracoGeometry,
    ): { ok(): boolean; error_msg(): string };
    GetTrianglesUInt32Array(mesh: DracoGeometry, length: number, pointer: number): boolean;
    GetAttributeByUniqueId(mesh: DracoGeometry, id: number): DracoAttribute;
    GetAttributeDataArrayForAllPoints(
      mesh: DracoGeometry,
      attribute: DracoAttribute,
      type: number,
      length: number,
      pointer: number,
    ): boolean;
  };
  DT_FLOAT32: number;
  HEAPU8: Uint8Array;
  _malloc(length: number): number;
  _free(pointer: number): void;
  destroy(object: object): void;
}

let loading: Promise<Draco> | undefined;

export async function decode({ bytes, attributes: ids, maxBytes }: DracoJob): Promise<DracoResult> {
  const draco = await (loading ??= instantiate<Draco>(library));
  const decoder = new draco.Decoder();
  const mesh = new draco.Mesh();

  function copyOut(length: number, fill: (pointer: number) => boolean): Uint8Array {
    const pointer = draco._malloc(length);
    if (!pointer || !fill(pointer)) throw new Error('an attribute could not be read');
    const copy = draco.HEAPU8.slice(pointer, pointer + length);
    draco._free(pointer);
    return copy;
  }

  try {
    const status = decoder.DecodeArrayToMesh(
      new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length),
      bytes.length,
      mesh,
    );
    if (!status.ok()) throw new Error(status.error_msg());
    const attributes = ids.map((id) => decoder.GetAttributeByUniqueId(mesh, id));
    if (attributes.some(({ ptr }) => !ptr)) throw new Error('it lacks an attribute that the glTF names');
    const widths = attributes.map((attribute) => attribute.num_components());
    const vertexCount = mesh.num_points();
    const indexCount = mesh.num_faces() * 3;
    const total = 4 * widths.reduce((sum, width) => sum + width * vertexCount, indexCount);
    if (total > maxBytes) throw new Error(`it unpacks to ${total} bytes, far more than its accessors claim`);

    const indices = copyOut(indexCount * 4, (pointer) =>
      decoder.GetTrianglesUInt32Array(mesh, indexCount * 4, pointer),
    );
    const values = attributes.map((attribute, index) => {
      const length = widths[index] * vertexCount * 4;
      return copyOut(length, (pointer) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, length, pointer),
      );
    });
    return { bytes: joinBytes([indices, ...values]), indexCount, vertexCount, widths };
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}
