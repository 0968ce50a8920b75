// Pieces of the CSS that stands in for generators.

/** `kind` is `linear`, `radial` or `conic`, and `form` is what CSS takes before the colours. */
export function gradientOf(kind: string, form: string, colors: readonly string[]): string {
  const stops = colors.length > 1 ? colors : [colors[0], colors[0]];
  return `${kind}-gradient(${form} in oklab, ${stops.join(', ')})`;
}

export function positionOf([x, y]: readonly number[]): string {
  return `at ${x * 100}% ${y * 100}%`;
}
