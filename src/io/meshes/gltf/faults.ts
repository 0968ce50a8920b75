// Says what is wrong with a glTF that could not be read. One that can be read is never checked so strictly.
import { isPlainObject } from '../../../model/equality';
import { describe } from '../../../model/errors';

/** A type, a list of one shape, or an object's fields. A field whose name ends in `!` is required. */
type Shape = 'number' | 'string' | [Shape] | { [field: string]: Shape };

const NUMBERS: Shape = ['number'];
const PRIMITIVE: Shape = {
  'attributes!': {},
  targets: [{}],
  extensions: {
    KHR_draco_mesh_compression: { 'attributes!': {} },
    KHR_materials_variants: { mappings: [{ 'variants!': NUMBERS }] },
  },
};
const GLTF: Shape = {
  asset: { version: 'string' },
  extensionsRequired: ['string'],
  extensionsUsed: ['string'],
  extensions: { KHR_materials_variants: { variants: [{ name: 'string' }] } },
  scenes: [{ nodes: NUMBERS }],
  nodes: [{ name: 'string', children: NUMBERS, weights: NUMBERS }],
  meshes: [{ name: 'string', 'primitives!': [PRIMITIVE], weights: NUMBERS }],
  skins: [{ 'joints!': NUMBERS }],
  animations: [{ name: 'string', 'channels!': [{ 'target!': { 'path!': 'string' } }], 'samplers!': [{}] }],
  accessors: [{ 'count!': 'number', 'type!': 'string', sparse: { 'indices!': {}, 'values!': {} } }],
  bufferViews: [{}],
  buffers: [{ uri: 'string' }],
  materials: [{ name: 'string' }],
  textures: [{ extensions: {} }],
  samplers: [{}],
  images: [{ name: 'string', uri: 'string' }],
};

/** The first field that is missing or of the wrong type, as a sentence. */
export function faultIn(json: unknown): string {
  return findFault(json, GLTF, '') ?? 'Its JSON has a value of the wrong type.';
}

function findFault(value: unknown, shape: Shape, path: string): string | undefined {
  const mustBe = (wanted: string): string =>
    `${path || 'Its JSON'} must be ${wanted}, but it is ${value === undefined ? 'missing' : describe(value)}.`;
  if (typeof shape === 'string') return typeof value === shape ? undefined : mustBe(`a ${shape}`);
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return mustBe('a list');
    for (const [index, item] of value.entries()) {
      const fault = findFault(item, shape[0], `${path}[${index}]`);
      if (fault) return fault;
    }
    return undefined;
  }
  if (!isPlainObject(value)) return mustBe('an object');
  for (const [key, inner] of Object.entries(shape)) {
    const field = key.replace('!', '');
    if (value[field] === undefined && field === key) continue;
    const fault = findFault(value[field], inner, path ? `${path}.${field}` : field);
    if (fault) return fault;
  }
  return undefined;
}
