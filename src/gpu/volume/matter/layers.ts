import { constants } from '../../core/wgsl/link';
import layers from './layers.wgsl?raw';

/** The name of the texture of the layer with this index. */
export function layerVariable(index: number): string {
  return `layerVoxels${index}`;
}

/** The sources for so many layers. WGSL has no arrays of textures, so a `switch` chooses among them. */
export function layerSources(count: number): string[] {
  const names = Array.from({ length: count }, (_, index) => layerVariable(index));
  const textures = `
    ${names.map((name) => `var ${name}: texture_3d<f32>;`).join('\n')}
    fn texelAt(grid: u32, at: vec3f) -> f32 {
      switch grid {
        ${names.map((name, index) => `case ${index + 1}u { return texelOf(${name}, at); }`).join('\n')}
        default { return texelOf(voxels, at); }
      }
    }`;
  return [layers, textures, constants({ LAYER_COUNT: count })];
}
