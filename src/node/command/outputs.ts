// Chooses where each picture goes, and writes it without touching an input.
import { existsSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { GpuViewError, messageOf } from '../../model/errors';
import { formatOf, type RenderOptions } from './options';
import { nameOf } from './subjects';

/** A path for each file. Files of one name are numbered. */
export function outputPaths({ files, out, format }: RenderOptions): string[] {
  if (out !== undefined && formatOf(out)) return [out];
  const taken = new Set<string>();
  return files.map((file) => {
    const stem = basename(resolve(nameOf(file))).replace(/(?<=.)(\.ome)?\.[a-z]\w*(\.gz)?$/i, '');
    let name = stem;
    // Some disks ignore case.
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    taken.add(name.toLowerCase());
    return join(out ?? '.', `${name}.${format === 'jpeg' ? 'jpg' : format}`);
  });
}

/** The files that a run reads, by whatever name or link they are reached. */
export class InputGuard {
  readonly #identities = new Set<string | undefined>();

  add = (path: string): void => {
    this.#identities.add(identityOf(path));
  };

  /** Without `mayReplace`, it guards every file that exists. */
  check(path: string, mayReplace: boolean): void {
    if (!existsSync(path)) return;
    if (this.#identities.has(identityOf(path)))
      throw refusal(`${path} is an input, and is never overwritten. Give another --out.`);
    if (!mayReplace) throw refusal(`${path} exists. To replace it, give --out.`);
  }
}

function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev} ${ino}`;
}

/** A run that is cut short leaves no half of a picture. */
export async function writeWhole(path: string, file: Blob): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, new Uint8Array(await file.arrayBuffer()));
    await rename(partial, path);
  } catch (thrown) {
    await rm(partial).catch(() => undefined);
    throw refusal(`${path} could not be written: ${messageOf(thrown)}`);
  }
}

function refusal(message: string): GpuViewError {
  return new GpuViewError('write-failed', message);
}
