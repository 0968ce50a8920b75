import { checkPositive } from '../../model/checks';
import { GpuViewError, locate, messageOf } from '../../model/errors';
import { joinMeshes, type Mesh } from '../../model/mesh/mesh';
import { meshOfScene } from '../../model/mesh/scene/flatten';
import { archiveOf, MAX_ARCHIVE_DEPTH, nestedTooDeep } from '../archives/archives';
import { checkFileCount, listInputs, noneReadable, type FilesSource, type Input } from '../files/inputs';
import { readRest, withReader } from '../files/readAll';
import { reasonOf } from '../files/reasons';
import { isClutter } from '../files/references';
import { Progress, type LoadOptions } from '../pacing/progress';
import { FORMATS, MODEL_NAME, type MeshFormat } from './formats';
import { MeshFiles } from './meshFiles';

/** How to follow, cancel and limit `loadMesh`. */
export interface LoadMeshOptions extends LoadOptions {
  /** Refuses larger models. */
  limits?: {
    /** Of one file, and of all that an archive unpacks to. Decoded arrays may take twice as much. Default: 2³⁰. */
    maxBytes?: number;
    /** Each instance counts, and so does each point of a cloud. Default: 20 million. */
    maxTriangles?: number;
  };
}

const HEAD_BYTES = 2 ** 16;

/** Reads a glTF, GLB, OBJ, PLY or STL model, loose or in a ZIP, with the materials and textures that it refers to. */
export async function loadMesh(source: FilesSource, options: LoadMeshOptions = {}): Promise<Mesh> {
  const given = (await listInputs(source, options.headers)).filter((input) => !isClutter(input));
  const maxBytes = checkPositive('limits.maxBytes', options.limits?.maxBytes ?? 2 ** 30);
  const maxTriangles = checkPositive('limits.maxTriangles', options.limits?.maxTriangles ?? 2e7);
  const progress = new Progress(options);
  const files = new MeshFiles([...given], progress, { maxBytes, maxTriangles });
  let unpackedBytes = 0;
  let tooDeep: Input | undefined;

  async function findAmong(inputs: Input[], depth: number): Promise<Mesh | undefined> {
    // The content decides the format. The name only decides what is looked at first.
    const named = inputs.filter(({ path }) => MODEL_NAME.test(path));
    for (const input of new Set([...named, ...inputs])) {
      const found = await withReader(input, options.signal, async (reader) => {
        const head = await reader.peek(HEAD_BYTES);
        const list = archiveOf(head, input.path);
        if (list && depth >= MAX_ARCHIVE_DEPTH) {
          tooDeep ??= input;
          return undefined;
        }
        const format = list ? undefined : FORMATS.find(({ detect }) => detect(head, input.path, reader.size));
        return (list ?? format) && { list, format, bytes: await readRest(reader, maxBytes, progress) };
      });
      if (found?.format) {
        if (named.length > 1)
          files.warn(
            'files-left-out',
            `Of the ${named.length} models, ${input.name} was opened and the rest were left out.`,
          );
        return readModel(found.format, found.bytes, input, files);
      }
      if (!found?.list) continue;
      const listed = await found.list(new Blob([found.bytes]), input, maxBytes - unpackedBytes);
      unpackedBytes += listed.reduce((sum, { size }) => sum + size, 0);
      const entries = listed.filter((entry) => !isClutter(entry));
      files.inputs = checkFileCount([...files.inputs, ...entries]);
      const mesh = await findAmong(entries, depth + 1);
      if (mesh) return mesh;
    }
    return undefined;
  }

  const mesh = await findAmong(given, 0);
  if (mesh) return mesh;
  if (tooDeep) throw nestedTooDeep(tooDeep.name);
  throw noneReadable(given, 'an OBJ, glTF, GLB, PLY or STL model');
}

async function readModel(
  format: MeshFormat,
  bytes: Uint8Array<ArrayBuffer>,
  input: Input,
  files: MeshFiles,
): Promise<Mesh> {
  const { read } = await format.reader().catch((cause: unknown) => {
    throw new GpuViewError(
      'fetch-failed',
      `The reader for ${input.name} could not be loaded: ${messageOf(cause)}`,
      { cause },
    );
  });
  const content = await read(bytes, input, files);
  if ((Array.isArray(content) ? content : content.instances).length === 0)
    throw new GpuViewError('file-invalid', `${input.name} has no triangles. Lines are not shown.`);
  const work = Array.isArray(content)
    ? joinMeshes(content, format.up, files.warnings)
    : meshOfScene(content, files.warnings);
  return files.progress.run(work).catch((thrown: unknown) => {
    files.progress.signal?.throwIfAborted();
    const code = thrown instanceof GpuViewError ? 'file-invalid' : 'out-of-memory';
    throw locate(input.name, reasonOf(thrown, 'There is not enough memory for it.'), code);
  });
}
