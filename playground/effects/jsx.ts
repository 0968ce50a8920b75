import type { Layer } from './stack';
import { modelMakerOf, PHANTOM_SIZE, shaderOf } from './views/definitions';

/** A module's text, as it is gathered from the layers. */
class Module {
  readonly #imports = new Map<string, Set<string>>();
  readonly #constants = new Map<string, string>();

  /** Returns the name. */
  import(name: string, from: string): string {
    this.#imports.set(from, (this.#imports.get(from) ?? new Set<string>()).add(name));
    return name;
  }

  /** Returns the constant's name, which has a number if `stem` is taken. */
  declare(stem: string, expression: string): string {
    let name = stem;
    for (let number = 2; this.#constants.has(name); number++) name = `${stem}${number}`;
    this.#constants.set(name, expression);
    return name;
  }

  /** The imports and the constants, each with a blank line after them. */
  head(): string {
    const imports = [...this.#imports]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([from, names]) => `import { ${[...names].sort().join(', ')} } from '${from}';\n`);
    const constants = [...this.#constants].map(([name, expression]) => `const ${name} = ${expression};\n\n`);
    return `${imports.join('')}\n${constants.join('')}`;
  }
}

export function toJsx(layers: Layer[]): string {
  const module = new Module();
  module.import('Effects', 'gpu-views/effects');
  const elements = layers.map((layer) => `    <${partsOf(layer, module).join(' ')} />\n`);
  return `${module.head()}export const Background = () => (\n  <Effects>\n${elements.join('')}  </Effects>\n);\n`;
}

/** An element's name and its attributes. */
function partsOf({ effect, props, files }: Layer, module: Module): string[] {
  const paths = files?.map(({ name }) => `/${name}`);
  const dropped = paths?.length === 1 ? paths[0] : paths;

  if (effect === 'MeshView') {
    const { sample, ...rest } = props;
    const from = 'gpu-views/mesh';
    const mesh = dropped
      ? attributeOf('mesh', dropped)
      : `mesh={${module.declare('mesh', `${module.import(modelMakerOf(sample), from)}()`)}}`;
    return [module.import(effect, from), mesh, ...attributesOf(rest)];
  }
  if (effect === 'VolumeViewport') {
    const from = 'gpu-views/volume';
    const volume = dropped
      ? attributeOf('volume', dropped)
      : `volume={${module.declare('volume', `${module.import('createHeadPhantom', from)}({ size: ${PHANTOM_SIZE} })`)}}`;
    return [module.import(effect, from), volume, ...attributesOf({ clearColor: 'transparent', ...props })];
  }
  if (effect === 'ShaderView') {
    const shader = module.declare('shader', templateOf(shaderOf(props)));
    return [
      module.import(effect, 'gpu-views'),
      `shader={${shader}}`,
      ...attributesOf({ ...props, shader: undefined }),
    ];
  }
  const all = effect === 'Picture' ? { source: '/photo.jpg', ...props } : props;
  return [module.import(effect, 'gpu-views/effects'), ...attributesOf(all)];
}

function attributesOf(props: Layer['props']): string[] {
  return Object.entries(props).flatMap(([name, value]) =>
    value === undefined ? [] : attributeOf(name, value),
  );
}

function attributeOf(name: string, value: unknown): string {
  if (value === true) return name;
  const isPlainText = typeof value === 'string' && /^[\w #,.:%/+*@-]*$/.test(value);
  return isPlainText ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
}

function templateOf(text: string): string {
  return `\`\n${text.replace(/\\|`|\$\{/g, '\\$&')}\``;
}
