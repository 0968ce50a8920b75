import { useState, type ReactNode } from 'react';
import { CONTROL, formatValue } from '../theme';

interface NumberFieldProps {
  label: string;
  value: number;
  /** Decides how many decimals are shown. */
  span: number;
  onChange(value: number): void;
}

/** It keeps what is being typed, such as a lone minus, until it loses the focus. */
export function NumberField({ label, value, span, onChange }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      type="number"
      step="any"
      aria-label={label}
      value={typed ?? formatValue(value, span)}
      style={{ ...CONTROL, width: 76, paddingRight: 2 }}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        if (Number.isFinite(target.valueAsNumber)) onChange(target.valueAsNumber);
      }}
    />
  );
}
