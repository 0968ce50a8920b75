import { GpuViewError, locate } from '../../model/errors';
import { isVolume } from '../../model/volume/volume';
import {
  archiveOf,
  MAX_ARCHIVE_DEPTH,
  MAX_NESTED_RATIO,
  nestedTooDeep,
  nestedTooLarge,
} from '../archives/archives';
import type { ListArchive } from '../archives/entries';
import { checkFileCount, type Input } from '../files/inputs';
import { withReader } from '../files/readAll';
import type { ByteReader } from '../files/reader';
import { baseName, isClutter } from '../files/references';
import { concurrently } from '../pacing/concurrently';
import { groupZarrs } from '../zarr/detect';
import { download, resumable, seekable, toBlob } from './download';
import { FORMATS, readerOf } from './formats';
import type { Candidate, FormatReader, Loading, VolumeReader } from './types';

type Archives = Map<Input, { blob: Blob; list: ListArchive }>;

const HEAD_BYTES = 4096;
const FILES_AT_ONCE = 8;
const PROBLEMS_NAMED = 3;

/** Finds the volumes among some files, reading little more than their headers. */
export async function scan(given: Input[], loading: Loading): Promise<Candidate[]> {
  const { progress } = loading;
  const found = new Map<Input, { gather: FormatReader['gather']; finding: unknown }>();
  const failures = new Map<Input, GpuViewError>();
  const lostSlices = new Map<Input, GpuViewError>();
  const inZarrs: Candidate[] = [];
  let [scanned, unpacked] = [0, 0];

  async function identify(
    input: Input,
    reader: ByteReader,
    archives: Archives,
    limits: Loading,
  ): Promise<void> {
    const head = await reader.peek(HEAD_BYTES);
    const fileName = baseName(input.path);
    const custom = loading.readers.find((one) => one.detect(head, fileName));
    const format = FORMATS.find((one) => one.detect(head, fileName));
    const list = archiveOf(head, fileName);
    if (custom) {
      found.set(input, { gather: undefined, finding: findCustom(custom, input, loading) });
    } else if (list) {
      const blob = await seekable(reader, input, limits).catch((thrown: unknown) => {
        const isByNesting =
          limits.maxBytes < loading.maxBytes && (thrown as GpuViewError).code === 'limit-exceeded';
        throw isByNesting ? nestedTooLarge(input.name) : thrown;
      });
      archives.set(input, { list, blob });
    } else if (format) {
      const { inspect, gather } = await readerOf(format, input.name);
      found.set(input, { gather, finding: await inspect(reader, input, loading) });
    } else if (isLostSlice(head, fileName)) {
      const problem = `${input.name} is empty or cut short, and may be a slice. Copy or download it again.`;
      lostSlices.set(input, new GpuViewError('file-truncated', problem));
    }
  }

  /** Returns the files that belong to no Zarr. A Zarr's own are never opened one by one. */
  async function takeZarrs(inputs: Input[]): Promise<Input[]> {
    const taken = new Set<Input>();
    for (const [root, files] of groupZarrs(inputs)) {
      const { findInZarr, storeOf } = await import('../zarr/read');
      for (const file of files) taken.add(file);
      try {
        inZarrs.push(...(await findInZarr(storeOf(root, files), loading)));
      } catch (thrown) {
        if (!(thrown instanceof GpuViewError) || !thrown.code.startsWith('file-')) throw thrown;
        loading.problems.push(thrown);
      }
    }
    return inputs.filter((input) => !taken.has(input));
  }

  async function visit(listed: Input[], depth: number, parent?: Blob): Promise<void> {
    const inputs = await takeZarrs(listed);
    const archives: Archives = new Map();
    loading.inputs = checkFileCount([...loading.inputs, ...inputs]);
    const limits = {
      ...loading,
      maxBytes: Math.min(loading.maxBytes, (parent?.size ?? Infinity) * MAX_NESTED_RATIO),
    };
    await concurrently(inputs, FILES_AT_ONCE, async (input) => {
      try {
        await withReader(input, progress.signal, (reader) => identify(input, reader, archives, limits));
      } catch (thrown) {
        if (!(thrown instanceof GpuViewError) || !thrown.code.startsWith('file-')) throw thrown;
        failures.set(input, thrown);
      }
      await progress.step('scan', ++scanned, loading.inputs.length);
    });
    for (const [archive, { blob, list }] of archives) {
      if (depth >= MAX_ARCHIVE_DEPTH) {
        failures.set(archive, nestedTooDeep(archive.name));
        continue;
      }
      try {
        const entries = await list(blob, archive, loading.maxBytes - unpacked);
        unpacked += entries.reduce((sum, { size }) => sum + size, 0);
        await visit(
          entries.filter((entry) => !isClutter(entry)),
          depth + 1,
          blob,
        );
      } catch (thrown) {
        if (!(thrown instanceof GpuViewError) || !thrown.code.startsWith('file-')) throw thrown;
        failures.set(archive, thrown);
      }
    }
  }

  await visit(
    await fetchAll(
      given.filter((input) => !isClutter(input)),
      loading,
    ),
    0,
  );
  // Files finish in any order, and the result must not depend on that.
  const inOrder = <T>(results: Map<Input, T>): T[] =>
    loading.inputs.flatMap((input) => results.get(input) ?? []);
  await progress.breathe();
  const { problems } = loading;
  problems.push(...inOrder(failures));
  const findings = inOrder(found);
  const candidates = [...new Set(findings.map(({ gather }) => gather))].flatMap((gather) => {
    const own = findings.filter((one) => one.gather === gather).map(({ finding }) => finding);
    return gather ? gather(own, loading) : (own as Candidate[]);
  });
  candidates.push(...inZarrs);
  if (candidates.length === 0 && loading.segmentations.length === 0 && problems.length > 0) throw problems[0];
  problems.push(...inOrder(lostSlices));
  if (problems.length > 0) {
    const first = problems.slice(0, PROBLEMS_NAMED).map(({ message }) => message);
    loading.warnings.push({
      code: 'files-left-out',
      message: `${problems.length} of the files could not be read. ${first.join(' ')}`,
    });
  }
  return candidates;
}

/** A file in no format that is named as a slice, or that holds only zeros and has no name of another kind. */
function isLostSlice(head: Uint8Array, fileName: string): boolean {
  const hasOtherName = /\.[a-z][a-z\d]*$|^LOCKFILE$/i.test(fileName);
  return /\.(dcm|dicom|ima)$/i.test(fileName) || (!hasOtherName && fileName !== '' && !head.some(Boolean));
}

/** Files are opened twice, for their headers and then their voxels, which must not mean fetching them twice. */
async function fetchAll(inputs: Input[], loading: Loading): Promise<Input[]> {
  const remote = inputs.filter(({ url }) => url);
  if (remote.length <= 1) return inputs.map((input) => (input.url ? resumable(input) : input));
  const fetched = new Map<Input, Input>();
  await concurrently(remote, 6, async (input) => {
    fetched.set(input, await download(input, loading));
    await loading.progress.step('download', fetched.size, remote.length);
  });
  return inputs.map((input) => fetched.get(input) ?? input);
}

function findCustom(reader: VolumeReader, input: Input, loading: Loading): Candidate {
  const { name, path } = input;
  const { progress } = loading;
  return {
    info: { id: path || name, description: name, images: 1, dimensions: [0, 0, 0], timePoints: 1 },
    async load() {
      const file = new File(
        [await withReader(input, progress.signal, (bytes) => toBlob(bytes, loading))],
        baseName(path),
      );
      try {
        const volume = await reader.read(file, { signal: progress.signal, onProgress: progress.report });
        if (isVolume(volume)) return volume;
        throw new GpuViewError('invalid-argument', 'The reader must return a volume, as createVolume makes.');
      } catch (thrown) {
        progress.signal?.throwIfAborted();
        throw locate(name, thrown, 'file-invalid');
      }
    },
  };
}
