import type { ReactNode } from 'react';
import { resolveColor } from '../../../gpu/core/color';
import { toHex, type Color } from '../../../model/color';
import { CONTROL } from '../theme';

interface ColorFieldProps {
  label: string;
  color: Color;
  onChange(hex: string): void;
}

export function ColorField({ label, color, onChange }: ColorFieldProps): ReactNode {
  return (
    <input
      type="color"
      aria-label={label}
      value={hexOf(color)}
      style={{ ...CONTROL, flex: 'none', width: 36, padding: '1px 3px', cursor: 'pointer' }}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** Black for what is no colour, which the views report. */
function hexOf(color: Color): string {
  try {
    return toHex(resolveColor('color', color));
  } catch {
    return '#000000';
  }
}
