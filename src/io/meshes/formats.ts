// Tells the formats apart. Each reader is fetched only when a file needs it.
import type { Mesh, MeshOptions } from '../../model/mesh/mesh';
import type { Scene } from '../../model/mesh/scene/types';
import type { Input } from '../files/inputs';
import { hasMagic, startOfText } from '../files/text';
import type { MeshFiles } from './meshFiles';
import { isStl } from './stl/signature';

export interface MeshFormat {
  detect(head: Uint8Array, path: string, size: number | undefined): boolean;
  reader(): Promise<{
    read(bytes: Uint8Array<ArrayBuffer>, input: Input, files: MeshFiles): Promise<MeshOptions[] | Scene>;
  }>;
  up: Mesh['up'];
}

export const MODEL_NAME = /\.(gltf|glb|vrm|obj|stl|ply)(\.gz)?$/i;

export const FORMATS: MeshFormat[] = [
  { detect: isGltf, reader: () => import('./gltf/read'), up: 'y' },
  { detect: (head) => /^\s*ply\s/i.test(startOfText(head, 64)), reader: () => import('./ply/read'), up: 'y' },
  { detect: isObj, reader: () => import('./obj/read'), up: 'y' },
  { detect: isStl, reader: () => import('./stl/read'), up: 'z' },
];

function isGltf(head: Uint8Array, path: string): boolean {
  if (hasMagic(head, 'glTF')) return true;
  const text = startOfText(head, head.length).trimStart();
  return (
    text.startsWith('{') &&
    (/"(asset|accessors|bufferViews|buffers|meshes|scenes)"/.test(text) || /\.gltf$/i.test(path))
  );
}

function isObj(head: Uint8Array, path: string): boolean {
  const text = startOfText(head, head.length);
  return (
    /^[^\S\r\n]*v[^\S\r\n]+[-+.\d]/im.test(text) || (/\.obj$/i.test(path) && text.trimStart().startsWith('#'))
  );
}
