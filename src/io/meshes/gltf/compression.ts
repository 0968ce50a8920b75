// Unpacks what a glTF has compressed. All jobs begin together, and this file is fetched only for a model that needs it.
import { checkChoice, checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { reasonOf } from '../../files/reasons';
import { draco, meshopt } from '../compression/decoders';
import { unitOf } from './accessors';
import type { Bytes, GltfDocument } from './document';
import { meshoptOf, type GltfPrimitive } from './schema';

/** Draco may split vertices, so it gives more than its accessors count, but not this many times more. */
const MOST_GROWTH = 8;

function explain(what: string): (thrown: unknown) => never {
  return (thrown) => {
    if (thrown instanceof GpuViewError) throw thrown;
    throw new GpuViewError(
      'file-invalid',
      `${what} cannot be decoded: ${reasonOf(thrown, 'its data is damaged.')}`,
      {
        cause: thrown,
      },
    );
  };
}

export async function unpackMeshopt(document: GltfDocument): Promise<void> {
  const jobs = [];
  for (const [index, view] of (document.json.bufferViews ?? []).entries()) {
    const packed = meshoptOf(view);
    if (!packed) continue;
    const name = `bufferViews[${index}]`;
    const count = checkInteger(`${name}.count`, packed.count, 0);
    const byteStride = checkInteger(`${name}.byteStride`, packed.byteStride, 1, 256);
    const mode = checkChoice<string>(`${name}.mode`, packed.mode, ['ATTRIBUTES', 'TRIANGLES', 'INDICES']);
    document.files.reserve(name, count * byteStride);
    jobs.push({
      index,
      job: { bytes: await document.slice(packed, name), count, byteStride, mode, filter: packed.filter },
    });
  }
  const { signal } = document.files.progress;
  await Promise.all(
    jobs.map(async ({ index, job }) => {
      const { bytes } = await meshopt
        .run(job, signal)
        .catch(explain(`The meshopt data of bufferViews[${index}]`));
      document.unpackedViews.set(index, bytes as Bytes);
    }),
  );
}

export async function unpackDraco(document: GltfDocument, primitives: GltfPrimitive[]): Promise<void> {
  const jobs = [];
  for (const primitive of primitives) {
    const packed = primitive.extensions?.KHR_draco_mesh_compression;
    if (!packed) continue;
    const names = Object.keys(packed.attributes).filter((name) => name in primitive.attributes);
    const countOf = (accessor: unknown): number =>
      checkInteger('count', document.item('accessors', accessor).count, 0);
    const vertices = countOf(primitive.attributes.POSITION);
    const claimed =
      4 *
      (4 * names.length * vertices +
        (primitive.indices === undefined ? vertices : countOf(primitive.indices)));
    document.files.reserve('A Draco mesh', claimed);
    const attributes = names.map((name) => packed.attributes[name]);
    const job = {
      bytes: await document.bufferView(packed.bufferView),
      attributes,
      maxBytes: claimed * MOST_GROWTH,
    };
    jobs.push({ primitive, names, job });
  }

  await Promise.all(
    jobs.map(async ({ primitive, names, job }) => {
      const decoded = await draco.run(job, document.files.progress.signal).catch(explain('A Draco mesh'));
      const { bytes, indexCount, vertexCount, widths } = decoded;
      document.files.reserve('A Draco mesh', Math.max(0, bytes.length - job.maxBytes / MOST_GROWTH));
      const attributes = new Map<string, Float32Array>();
      let offset = indexCount * 4;
      for (const [index, name] of names.entries()) {
        const values = new Float32Array(bytes.buffer, offset, widths[index] * vertexCount);
        offset += values.byteLength;
        // Draco scales only the whole numbers that it knows to be normalized, and glTF may know of more.
        const unit = unitOf(document.item('accessors', primitive.attributes[name]));
        const isUnscaled = unit > 1 && values.some((value) => Math.abs(value) > 1.01);
        attributes.set(name, isUnscaled ? values.map((value) => Math.max(-1, value / unit)) : values);
      }
      document.unpackedPrimitives.set(primitive, {
        indices: new Uint32Array(bytes.buffer, 0, indexCount),
        attributes,
      });
    }),
  );
}
