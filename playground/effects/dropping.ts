import { keepFile } from '../drafts/files';
import { checkPicture } from '../parts/checkPicture';
import { drafts } from './drafts';
import { withPictureLayer, withViewFiles, type KeptFile } from './stack';
import type { ViewName } from './views/definitions';

const MODEL = /\.(glb|gltf|obj|ply|stl)$/i;
const VOLUME = /\.(nii|nii\.gz|nrrd|nhdr|mha|mhd|mgh|mgz|mnc|dcm|tiff?)$/i;
const ARCHIVE = /\.zip$/i;

/** Makes a layer of a picture, a video, a model or a volume. Files that cannot be read change nothing. */
export async function showFiles(files: File[]): Promise<void> {
  drafts.tell();
  try {
    const view = await viewThatReads(files);
    if (view) {
      const kept = await Promise.all(files.map(keep));
      drafts.change(({ layers }) => ({ layers: withViewFiles(layers, view, kept) }));
    } else {
      await checkPicture(files[0]);
      const picture = await keep(files[0]);
      drafts.change(({ layers }) => ({ picture, layers: withPictureLayer(layers) }));
    }
  } catch (error) {
    drafts.tell({ message: (error as Error).message, isProblem: true });
  }
}

async function keep(file: File): Promise<KeptFile> {
  return { id: await keepFile(file), name: file.name };
}

/** Rejects a model or a volume that is damaged. */
async function viewThatReads(files: File[]): Promise<ViewName | undefined> {
  const has = (pattern: RegExp): boolean => files.some(({ name }) => pattern.test(name));
  if (has(MODEL)) return checkModel(files);
  if (has(VOLUME)) return checkVolume(files);
  if (has(ARCHIVE)) return checkModel(files).catch(() => checkVolume(files));
  return undefined;
}

async function checkModel(files: File[]): Promise<ViewName> {
  const { loadMesh } = await import('gpu-views/mesh');
  await loadMesh(files);
  return 'MeshView';
}

async function checkVolume(files: File[]): Promise<ViewName> {
  const { loadVolume } = await import('gpu-views/volume');
  await loadVolume(files);
  return 'VolumeViewport';
}
