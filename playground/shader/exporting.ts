import type { Program } from './types';

/** Text as a template literal that means exactly that text. */
function quote(text: string): string {
  return `\`${text.replace(/\\|`|\$(?=\{)/g, '\\$&').replaceAll('\r', '\\r')}\``;
}

export function componentName(title: string): string {
  const name = (title.match(/[a-z\d]+/gi) ?? [])
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');
  return `${/^[A-Z]/.test(name) ? name : `My${name}`}Shader`;
}

/** A React component that draws the program with these values. Its pictures are props. */
export function toComponent(
  title: string,
  { shader, passes, input, pictures }: Program,
  values: object,
): string {
  const nameOf = (key: string): string => JSON.stringify(key.replace(/^(iChannel\d)Texture$/, '$1'));
  const hasPasses = passes.length > 0;
  const hasPictures = pictures.length > 0;
  const hasKeyboard = Object.values(input).some((value) => 'source' in (value as object));

  const imports = [
    'ShaderView',
    hasPictures && 'type ImageSource',
    hasPasses && 'type ShaderPass',
    'type ViewProps',
  ];
  const listed = passes.map(
    ({ shader: source, ...options }) => `  { ...${JSON.stringify(options)}, shader: ${quote(source)} },\n`,
  );
  const json = JSON.stringify({ ...values, ...input }, null, 2);
  const textures = pictures.map(
    ({ texture, key, mipmaps }) =>
      `, ${texture}: { source: pictures?.[${nameOf(key)}], mipmaps: ${mipmaps} }`,
  );
  const parameter = hasPictures
    ? '{ pictures, ...view }: ViewProps & { pictures?: Pictures }'
    : 'view: ViewProps';
  return [
    `import { ${imports.filter(Boolean).join(', ')} } from 'gpu-views';\n`,
    hasKeyboard && `import { reviveChannels } from 'gpu-views/shadertoy';\n`,
    `const shader = ${quote(shader)};\n`,
    hasPasses && `const passes: ShaderPass[] = [\n${listed.join('')}];\n`,
    `const values = ${hasKeyboard ? `reviveChannels(${json})` : json};\n`,
    hasPictures &&
      `type Pictures = Partial<Record<${pictures.map(({ key }) => nameOf(key)).join(' | ')}, ImageSource>>;\n`,
    `export function ${componentName(title)}(${parameter}) {
  return <ShaderView shader={shader}${hasPasses ? ' passes={passes}' : ''} input={{ ...values${textures.join('')} }} {...view} />;
}\n`,
  ]
    .filter(Boolean)
    .join('\n');
}
