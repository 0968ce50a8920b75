import { GpuViewError, shorten } from '../../../model/errors';
import type { MeshFiles } from '../meshFiles';
import type { Gltf } from './schema';

const SHOWN = [
  /^KHR_materials_(unlit|emissive_strength|ior|specular|clearcoat|transmission|volume|variants|pbrSpecularGlossiness)$/,
  /^(KHR_texture_(transform|basisu)|EXT_texture_(webp|avif))$/,
  /^(KHR_(mesh_quantization|draco_mesh_compression|node_visibility)|(EXT|KHR)_meshopt_compression|EXT_mesh_gpu_instancing)$/,
  // These say nothing of the picture.
  /^(KHR_xmp|EXT_(mesh_features|structural_metadata|instance_features)$)/,
];

/** Without these the shapes are still right. */
const OF_SHADING = /material|light|texture|technique|animation|audio|physics/i;

/** Warns of each extension that is not shown, and throws for one that the shapes cannot do without. */
export function checkExtensions(
  { extensionsRequired = [], extensionsUsed = [] }: Gltf,
  files: MeshFiles,
): void {
  for (const name of new Set([...extensionsRequired, ...extensionsUsed].map(String))) {
    if (SHOWN.some((pattern) => pattern.test(name))) continue;
    if (extensionsRequired.includes(name) && !OF_SHADING.test(name))
      throw new GpuViewError(
        'file-unsupported',
        `It requires the extension ${shorten(name, 80)}, which is not read. Export it without that.`,
      );
    files.warn('data-left-out', `The model is shown without the extension ${shorten(name, 80)}.`);
  }
}
