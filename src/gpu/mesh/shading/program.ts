import { interfaceOf } from '../../core/drawing/stages';
import type { Located } from '../../core/drawing/vertices';
import { loadShader, variablesUsedBy, type Shader } from '../../core/programs/shader';
import { constants, link } from '../../core/wgsl/link';
import type { Variable } from '../../core/wgsl/types';
import { ROUGHNESS_POWER } from '../light/environment';
import tonemap from '../../core/library/tonemap.wgsl?raw';
import fragments from './fragments.wgsl?raw';
import layers from './layers.wgsl?raw';
import physical from './physical.wgsl?raw';
import transmission from './transmission.wgsl?raw';
import { sourcesFor, type Variant } from './variant';

/** A mesh's shader, compiled and taken apart. */
export interface MeshProgram {
  shader: Shader;
  vertexEntry: string;
  fragmentEntry: string;
  attributes: Located[];
  variables: Variable[];
}

/** What a pipeline draws: a surface, one layer of translucent surfaces, the depth of such a layer, or a shadow. */
export type Role = 'surface' | 'layer' | 'peel' | 'shadow';

const DISCARDING = 'fn discardIf(isHidden: bool) { if isHidden { discard; } }';

export async function loadBuiltInProgram(
  device: GPUDevice,
  variant: Variant,
  role: Role,
): Promise<MeshProgram> {
  const shading = variant.isPhysical ? 'physical' : 'plain';
  const fragmentEntry = role === 'peel' || role === 'shadow' ? role : shading;
  const discards = variant.cuts || role === 'layer';
  const switches = constants({
    DISCARDS: discards,
    TRUSTS_WINDING: variant.trustsWinding,
    HAS_TANGENTS: variant.attributes.includes('tangent'),
    HAS_NORMAL_MAP: 'normal' in variant.maps,
    HAS_COAT: variant.hasCoat,
    HAS_COAT_NORMAL_MAP: 'clearcoatNormal' in variant.maps,
    IS_GLOSSY: variant.isGlossy,
    ROUGHNESS_POWER,
  });
  const sources = [...sourcesFor(variant), tonemap, fragments, physical, switches];
  if (discards) sources.push(DISCARDING);
  if (variant.transmits) sources.push(transmission);
  if (role === 'layer' || role === 'peel') sources.push(layers);
  const shader = await loadShader(device, link(sources, ['gpuViewsSurface', fragmentEntry]));
  return describeProgram(shader, 'gpuViewsSurface', fragmentEntry);
}

export function describeProgram(shader: Shader, vertexEntry: string, fragmentEntry: string): MeshProgram {
  return {
    shader,
    vertexEntry,
    fragmentEntry,
    attributes: interfaceOf(shader, vertexEntry).inputs,
    variables: variablesUsedBy(shader, [vertexEntry, fragmentEntry]),
  };
}
