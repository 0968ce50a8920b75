import type { Variable } from '../tree';
import type { SamplerType } from '../typing/types';
import type { Body } from './body';
import type { TextureOperation } from './module';
import type { Value } from './values';

/** A call of one of GLSL's texture functions, as one of the host's. `operands` are those after the sampler. */
export function writeTextureCall(body: Body, name: string, sampler: Variable, operands: Value[]): string {
  const { module } = body;
  const call = (operation: TextureOperation, ...codes: string[]): string =>
    `${module.host.textureFunction(sampler, operation, module)}(${codes.join(', ')})`;
  const [first, ...rest] = operands.map(({ code }) => code);
  if (name === 'textureSize') return call('size', first);
  if (name === 'texelFetch') return call('fetch', first, rest[0]);
  if (name === 'texelFetchOffset') return call('fetch', `${first} + ${rest[1]}`, rest[0]);

  const isSolid = (sampler.type as SamplerType).dimension === '3d';
  const operation = name.includes('Lod') ? 'level' : name.includes('Grad') ? 'gradient' : 'sample';
  let point = first;
  if (name.includes('Proj')) {
    const { type } = operands[0];
    const whole = body.hold(point);
    point = `${whole}.${isSolid ? 'xyz' : 'xy'} / ${whole}.${type.kind === 'numeric' && type.rows === 4 ? 'w' : 'z'}`;
  }
  if (name.includes('Offset')) {
    const [offset] = rest.splice(operation === 'sample' ? 0 : -1, 1);
    if (operation === 'level') rest[0] = body.hold(rest[0]);
    const size = call('size', operation === 'level' ? `i32(${rest[0]})` : '0');
    const vector = isSolid ? 'vec3f' : 'vec2f';
    point = `${point} + ${vector}(${offset}) / ${vector}(${size})`;
  }
  return call(operation, point, ...(rest.length > 0 ? rest : ['0']));
}
