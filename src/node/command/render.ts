import { resolveColor } from '../../gpu/core/color';
import { encodeImageFile } from '../../gpu/kernels/running/encodeFile';
import { concurrently } from '../../io/pacing/concurrently';
import { locate, messageOf } from '../../model/errors';
import { fileWatchers } from '../files';
import { startGpu } from '../startGpu';
import type { Grade } from './grading';
import type { RenderOptions } from './options';
import { InputGuard, outputPaths, writeWhole } from './outputs';
import { imageOf, nameOf, readText } from './subjects';

/** One file is read and written while the GPU draws another. */
const AT_ONCE = 2;
const NAP_MS = 0.15;

/** Renders every file that it can. Returns how many failed. */
export async function render(options: RenderOptions): Promise<number> {
  const { files, out, size, format, quality, background, quiet } = options;
  const guard = new InputGuard();
  const outputs = outputPaths(options);
  let [done, failed] = [0, 0];

  async function renderOne(index: number, grade: Grade): Promise<string> {
    const [file, output] = [files[index], outputs[index]];
    guard.check(output, out !== undefined);
    const image = await imageOf(file, {
      ...options,
      onWarning: ({ message }) => report(file, `warning: ${message}`),
    });
    const result =
      image === file && size ? (await import('./grading')).shrinkToFit(grade(image), size) : grade(image);
    const stopNapping = gpu.isSoftware ? napBetweenPolls() : undefined;
    const picture = await encodeImageFile(result, { type: `image/${format}`, quality, background }).finally(
      stopNapping,
    );
    // By now it is known what else the file reads, such as its textures.
    guard.check(output, true);
    await writeWhole(output, picture);
    return output;
  }

  const gpu = await startGpu();
  files.forEach(guard.add);
  fileWatchers.add(guard.add);
  try {
    if (background !== undefined) resolveColor('--background', background);
    const grade: Grade = options.graph === undefined ? (image) => image : await loadGrade(options.graph);
    await concurrently([...files.keys()], AT_ONCE, async (index) => {
      try {
        const output = await renderOne(index, grade);
        done++;
        if (!quiet)
          console.log(printable(`[${done + failed}/${files.length}] ${nameOf(files[index])} → ${output}`));
      } catch (thrown) {
        failed++;
        report(files[index], messageOf(thrown));
      }
    });
  } finally {
    fileWatchers.delete(guard.add);
    await gpu.stop();
  }
  if (failed > 0 && files.length > 1) console.error(`gpu-views: ${failed} of ${files.length} files failed.`);
  return failed;
}

/** While it waits for the GPU, Dawn spins in the event loop, on a core that a software driver needs. Returns what ends this. */
function napBetweenPolls(): () => void {
  const neverWoken = new Int32Array(new SharedArrayBuffer(4));
  let next = setImmediate(nap).unref();
  function nap(): void {
    Atomics.wait(neverWoken, 0, 0, NAP_MS);
    next = setImmediate(nap).unref();
  }
  return () => clearImmediate(next);
}

async function loadGrade(path: string): Promise<Grade> {
  try {
    return (await import('./grading')).gradeFrom(await readText(path));
  } catch (thrown) {
    throw locate('--graph', thrown, 'file-invalid');
  }
}

function report(file: string, message: string): void {
  const name = nameOf(file);
  console.error(printable(`gpu-views: ${message.startsWith(name) ? '' : `${name}: `}${message}`));
}

/** A name or a message from a file must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '?');
}
