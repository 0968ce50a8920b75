import { constants } from '../../core/wgsl/link';
import layers from './layers.wgsl?raw';

/** The name of the texture of the layer with this index. */
export function layerVariable(index: number): string {
  return `layerVoxels${index}`;
}

/** The sources for so many layers, after the main volume's channels. WGSL has no arrays of textures, so a `switch` chooses among them. */
export function layerSources(count: number, channelCount: number): string[] {
  const names = Array.from({ length: count }, (_, index) => layerVariable(index));
  const textures = `
    ${names.map((name) => `var ${name}: texture_3d<f32>;`).join('\n')}
    fn texelAt(grid: u32, at: vec3f) -> f32 {
      switch grid {
        ${names.map((name, index) => `case ${channelCount + index}u { return texelOf(${name}, at); }`).join('\n')}
        default { return mainTexelAt(grid, at); }
      }
    }`;
  return [layers, count > 0 ? textures : '', constants({ LAYER_COUNT: channelCount - 1 + count })];
}
