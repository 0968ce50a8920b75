import { GpuViewError, locate, messageOf, shorten } from '../../../model/errors';
import type { Material } from '../../../model/mesh/material';
import type { Instance, Primitive, Scene, Skin } from '../../../model/mesh/scene/types';
import type { Input } from '../../files/inputs';
import { isEngineError } from '../../files/reasons';
import type { MeshFiles } from '../meshFiles';
import { readAnimations } from './animations';
import { GltfDocument } from './document';
import { checkExtensions } from './extensions';
import { createMaterialReader } from './materials';
import { claimedBytesOf, readPrimitive, shapeCountOf } from './primitives';
import { copyCountOf, readCopies, readHierarchy, readSkin, type Hierarchy } from './scene';
import { meshoptOf, type GltfPrimitive } from './schema';

/** Each use of a primitive takes about this many bytes to describe. */
const INSTANCE_BYTES = 1024;

export async function read(bytes: Uint8Array<ArrayBuffer>, input: Input, files: MeshFiles): Promise<Scene> {
  let document: GltfDocument | undefined;
  try {
    document = new GltfDocument(bytes, input, files);
    return await readScene(document);
  } catch (thrown) {
    files.progress.signal?.throwIfAborted();
    // JSON can hold anything anywhere. Whatever that breaks, the fault is the file's.
    if (isEngineError(thrown))
      throw locate(input.name, (await import('./faults')).faultIn(document?.json), 'file-invalid');
    const isPrecise = thrown instanceof GpuViewError && /^(file|limit|read|fetch)-/.test(thrown.code);
    throw locate(input.name, isPrecise ? thrown : messageOf(thrown), 'file-invalid');
  }
}

async function readScene(document: GltfDocument): Promise<Scene> {
  const { json, files } = document;
  checkExtensions(json, files);
  const hierarchy = readHierarchy(document);
  const sources = primitivesShown(document, hierarchy);
  if (json.bufferViews?.some(meshoptOf)) await (await import('./compression')).unpackMeshopt(document);
  if (sources.some(({ extensions }) => extensions?.KHR_draco_mesh_compression))
    await (await import('./compression')).unpackDraco(document, sources);

  const variants = (json.extensions?.KHR_materials_variants?.variants ?? []).map(({ name }) => String(name));
  const readMaterial = createMaterialReader(document);
  async function materialsOf({
    material,
    extensions,
  }: GltfPrimitive): Promise<Pick<Required<Primitive>, 'material' | 'variants'>> {
    const others = new Map<string, Material>();
    for (const mapping of extensions?.KHR_materials_variants?.mappings ?? []) {
      for (const variant of mapping.variants) {
        // A tool that prunes a file may leave mappings that point at nothing.
        if (variant in variants && json.materials?.[mapping.material])
          others.set(variants[variant], await readMaterial(mapping.material));
        else files.warn('variant-pruned', staleVariant(document.input.name, variants[variant]));
      }
    }
    return { material: await readMaterial(material), variants: others };
  }
  // Pictures that are files of their own download side by side.
  const materials = await Promise.all(sources.map(materialsOf));

  const primitives = new Map<GltfPrimitive, Primitive>();
  for (const [index, source] of sources.entries()) {
    primitives.set(source, await readPrimitive(document, source, materials[index]));
    await files.progress.step('parse', index + 1, sources.length);
  }
  const instances = await placeAll(document, hierarchy, primitives);
  return {
    nodes: hierarchy.nodes,
    instances,
    animations: await readAnimations(document, hierarchy.places),
    variants,
  };
}

function staleVariant(file: string, variant: string | undefined): string {
  return variant === undefined
    ? `${file} has a material for a variant that it does not list, which is left out.`
    : `The variant "${shorten(variant, 80)}" of ${file} names a material that is gone, so the usual one shows.`;
}

/** Checks what the scene claims against the limits, before anything is unpacked. */
function primitivesShown(document: GltfDocument, { shown }: Hierarchy): GltfPrimitive[] {
  const { files, input } = document;
  const primitives = new Set<GltfPrimitive>();
  let total = 0;
  for (const { source } of shown) {
    const copies = copyCountOf(document, source);
    for (const primitive of document.item('meshes', source.mesh).primitives) {
      const count = shapeCountOf(document, primitive);
      if (count > 0) primitives.add(primitive);
      else files.warn('data-left-out', `${input.name} has lines or empty primitives, which are not shown.`);
      total += copies * (count || 1);
      files.checkTriangles('It', total);
      files.reserve('Its list of instances', copies * INSTANCE_BYTES);
    }
  }
  files.checkRoom('With its attributes and morph targets, it', claimedBytesOf(document, primitives));
  return [...primitives];
}

async function placeAll(
  document: GltfDocument,
  hierarchy: Hierarchy,
  primitives: Map<GltfPrimitive, Primitive>,
): Promise<Instance[]> {
  const skins = new Map<number, Skin>();
  const instances: Instance[] = [];
  for (const { node, source } of hierarchy.shown) {
    if (source.skin !== undefined && !skins.has(source.skin))
      skins.set(source.skin, await readSkin(document, source.skin, hierarchy));
    const copies = await readCopies(document, source);
    for (const written of document.item('meshes', source.mesh).primitives) {
      const primitive = primitives.get(written);
      if (!primitive) continue;
      const skin = primitive.influences && skins.get(source.skin ?? -1);
      if (skin && primitive.influences?.some((value, at) => at % 8 < 4 && !skin.inverseBinds[value]))
        throw new GpuViewError(
          'file-invalid',
          `A vertex follows a joint that skins[${source.skin}] does not have.`,
        );
      for (const offset of copies) instances.push({ primitive, node, offset, skin });
    }
    await document.files.progress.breathe();
  }
  return instances;
}
