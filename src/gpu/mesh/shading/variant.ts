// The WGSL that differs from one primitive and material to the next.
import type { MapName } from '../../../model/mesh/material';
import srgb from '../../core/wgsl/srgb.wgsl?raw';
import deform from './deform.wgsl?raw';
import { MAP_NAMES } from './materials';
import prelude from './prelude.wgsl?raw';

/** All that decides a shader. Batches with equal variants share one. */
export interface Variant {
  /** The vertex attributes that there are, by name. */
  attributes: string[];
  isPoints: boolean;
  hasMorphs: boolean;
  /** For each map, which of the two sets of texture coordinates it is read at. */
  maps: Partial<Record<MapName, 0 | 1>>;
  isPhysical: boolean;
  /** A glTF's triangles face the way that they are wound. Other files' may not. */
  trustsWinding: boolean;
  isGlossy: boolean;
  hasCoat: boolean;
  transmits: boolean;
  cuts: boolean;
}

/** The components of each attribute. `row0` to `row2` and `pose` belong to an instance. */
export const ATTRIBUTE_WIDTHS: Record<string, number> = {
  position: 3,
  normal: 3,
  tangent: 4,
  uv: 2,
  secondUv: 2,
  color: 4,
  joints: 4,
  weights: 4,
  moreJoints: 4,
  moreWeights: 4,
  row0: 4,
  row1: 4,
  row2: 4,
  pose: 4,
};

/** Firefox loses its device over `vec4f(vec2f(), vec2f())`, so the zeros are written out. */
const NO_UV = 'vec2f(0, 0)';

/** The sources that any shader for this variant is linked from. */
export function sourcesFor(variant: Variant): string[] {
  return [srgb, prelude, deform, writeVertexReader(variant), writeMaps(variant)];
}

function writeVertexReader({ attributes, isPoints, hasMorphs }: Variant): string {
  const either = (name: string, otherwise: string): string =>
    attributes.includes(name) ? `in.${name}` : otherwise;
  const members = attributes.map(
    (name, location) => `@location(${location}) ${name}: vec${ATTRIBUTE_WIDTHS[name]}f,`,
  );
  let rows = 'mat3x4f(in.row0, in.row1, in.row2)';
  if (attributes.includes('joints')) rows = 'gpuViewsJoints(in.pose.x, in.joints, in.weights)';
  if (attributes.includes('moreJoints'))
    rows += ' + gpuViewsJoints(in.pose.x, in.moreJoints, in.moreWeights)';
  // Each point of a cloud is an instance of a square.
  const vertex = isPoints ? 'in.instance' : 'in.vertex';
  return `
struct GpuViewsAttributes {
  @builtin(vertex_index) vertex: u32,
  @builtin(instance_index) instance: u32,
  ${members.join('\n  ')}
}
fn gpuViewsRead(in: GpuViewsAttributes) -> GpuViewsSurface {
  let uvs = vec4f(${either('uv', NO_UV)}, ${either('secondUv', NO_UV)});
  var surface = GpuViewsSurface(vec4f(), uvs, ${either('normal', 'vec3f()')}, in.position, ${either('color', 'vec4f(1)')}, ${either('tangent', 'vec4f()')}, 1);
  ${hasMorphs ? `surface = gpuViewsMorph(surface, ${vertex}, u32(in.pose.y), u32(in.pose.z));` : ''}
  surface = gpuViewsPlace(surface, ${rows});
  ${isPoints ? 'surface.position = gpuViewsSpread(surface.position, in.vertex);' : ''}
  return surface;
}`;
}

/** A map that the material lacks reads as 1. */
function writeMaps({ maps }: Variant): string {
  const functions = MAP_NAMES.map((name, index) => {
    const set = maps[name];
    const uv =
      set === undefined
        ? 'uvs.xy'
        : `vec4f(uvs.${set ? 'zw' : 'xy'}, 1, 0) * gpuViewsMaterial.transforms[${index}]`;
    const texel =
      set === undefined ? 'vec4f(1)' : `textureSample(gpuViewsTexture_${name}, gpuViewsSampler_${name}, uv)`;
    return `
var gpuViewsTexture_${name}: texture_2d<f32>;
var gpuViewsSampler_${name}: sampler;
fn gpuViewsUv_${name}(uvs: vec4f) -> vec2f { return ${uv}; }
fn gpuViewsMap_${name}(uv: vec2f) -> vec4f { return ${texel}; }`;
  });
  return functions.join('');
}
