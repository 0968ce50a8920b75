import { shorten } from '../../../model/errors';
import type { Material } from '../../../model/mesh/material';
import type { MeshOptions } from '../../../model/mesh/mesh';
import type { Input } from '../../files/inputs';
import type { MeshFiles } from '../meshFiles';
import { parseMtl, toMaterial, withoutComment, type MtlEntry, type TextureStatement } from './mtl';
import { parseObj } from './parse';
import { weld } from './weld';

const MAX_LIBRARIES = 256;

export async function read(bytes: Uint8Array, input: Input, files: MeshFiles): Promise<MeshOptions[]> {
  const data = await files.progress.run(parseObj(bytes, input.name, files), 'parse');
  const pieces = await files.progress.run(weld(data));
  const library = await readLibraries([...data.libraries].slice(0, MAX_LIBRARIES), input, files);
  const fallback: Material =
    library.size === 0 && data.uvs.length > 0 ? { texture: await loneTexture(files) } : {};

  for (const [index, name] of [...data.corners.keys()].entries()) {
    // A file with one material often never says to use it.
    const found =
      library.get(name) ??
      library.get(withoutComment(name)) ??
      (name === '' && library.size === 1 ? [...library.values()][0] : undefined);
    if (!found && name && library.size > 0)
      files.warn('material-missing', `The material "${shorten(name, 80)}" is in no MTL file.`);
    const statement = found?.entry.texture ?? found?.entry.opacityMap;
    const texture = found?.entry.texture && (await files.readTexture(found.from, found.entry.texture.file));
    const cutOut =
      found?.entry.opacityMap && (await files.readTexture(found.from, found.entry.opacityMap.file));
    pieces[index].material = found ? toMaterial(found.entry, texture, cutOut) : fallback;
    for (const keyword of found?.entry.notShown ?? [])
      files.warn('data-left-out', `The MTL's ${keyword} is not shown.`);
    if (statement) placeTexture(pieces[index].uvs as Float32Array, statement);
  }
  return pieces;
}

async function readLibraries(references: string[], input: Input, files: MeshFiles) {
  const library = new Map<string, { entry: MtlEntry; from: Input }>();
  // A line may name several files, or one whose name has spaces.
  for (const reference of references.flatMap((line) => line.split(/(?<=\.mtl"?) /i))) {
    const file = await files.readReferenced(input, reference.replace(/^"(.*)"$/, '$1'));
    const entries = file && (await files.progress.run(parseMtl(file.bytes, file.input.name)));
    if (!file || !entries?.size)
      files.warn(
        'material-missing',
        `The material file ${shorten(reference, 200)} was not found, or has no materials. Give it together with the model.`,
      );
    else for (const [name, entry] of entries) library.set(name, { entry, from: file.input });
  }
  return library;
}

/** A model that names no material, given with exactly one picture, is meant to wear it. */
async function loneTexture(files: MeshFiles): Promise<File | undefined> {
  const pictures = files.inputs.filter(({ path }) => /\.(png|jpe?g|webp|avif|gif|bmp)$/i.test(path));
  return pictures.length === 1 ? files.asTexture(await files.read(pictures[0]), pictures[0].name) : undefined;
}

function placeTexture(uvs: Float32Array, { scale, offset }: TextureStatement): void {
  for (let at = 0; at < uvs.length; at += 2) {
    uvs[at] = uvs[at] * scale[0] + offset[0];
    uvs[at + 1] = 1 - ((1 - uvs[at + 1]) * scale[1] + offset[1]);
  }
}
