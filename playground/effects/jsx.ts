import type { Layer } from './stack';

export function toJsx(layers: Layer[]): string {
  const names = [...new Set(['Effects', ...layers.map(({ effect }) => effect)])].sort();
  const elements = layers.map(({ effect, props }) => {
    const all = effect === 'Picture' ? { source: '/photo.jpg', ...props } : props;
    const attributes = Object.entries(all).flatMap(([name, value]) =>
      value === undefined ? [] : attributeOf(name, value),
    );
    return `    <${[effect, ...attributes].join(' ')} />\n`;
  });
  return `import { ${names.join(', ')} } from 'gpu-views/effects';\n\nexport const Background = () => (\n  <Effects>\n${elements.join('')}  </Effects>\n);\n`;
}

function attributeOf(name: string, value: unknown): string {
  if (value === true) return name;
  const isPlainText = typeof value === 'string' && /^[\w #,.:%/+*@-]*$/.test(value);
  return isPlainText ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
}
