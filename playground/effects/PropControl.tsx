import type { ReactNode } from 'react';
import { ColorInput, Slider } from '../parts/controls';

interface PropControlProps {
  name: string;
  /** Its default, which tells its kind. */
  usual: unknown;
  value: unknown;
  range?: readonly [min: number, max: number];
  choices?: readonly string[];
  onChange(value: unknown): void;
}

const MOST_COLORS = 8;

/** A control for one prop. A value of another kind than its default, as a link may hold, shows as the default. */
export function PropControl({
  name,
  usual,
  value,
  range = [0, 1],
  choices,
  onChange,
}: PropControlProps): ReactNode {
  const [min, max] = range;
  if (typeof usual === 'number') {
    const step = max - min >= 6 && Number.isInteger(usual) && Number.isInteger(min) ? 1 : undefined;
    const number = typeof value === 'number' ? value : usual;
    return (
      <Slider
        label={name}
        value={number}
        min={min}
        max={max}
        step={step}
        onChange={(next) => onChange(rounded(next))}
      />
    );
  }
  if (Array.isArray(usual) && typeof usual[0] === 'number')
    return <PairControl name={name} usual={usual} value={value} onChange={onChange} />;
  if (Array.isArray(usual))
    return <ColorsControl name={name} usual={usual} value={value} onChange={onChange} />;
  if (usual === null) return null;
  return (
    <label className="field">
      <span>{name}</span>
      {choices ? (
        <select value={String(value)} onChange={({ target }) => onChange(target.value)}>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : typeof usual === 'boolean' ? (
        <input type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
      ) : String(usual).startsWith('#') ? (
        <ColorInput value={String(value)} onChange={onChange} />
      ) : (
        <input type="text" value={String(value)} onChange={({ target }) => onChange(target.value)} />
      )}
    </label>
  );
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function PairControl({ name, usual, value, onChange }: PropControlProps): ReactNode {
  const pair = (Array.isArray(value) ? value : (usual as number[])).slice(0, 2).map(Number);
  return (
    <>
      {name === 'center' && (
        <label className="field">
          <span>follows the pointer</span>
          <input
            type="checkbox"
            checked={value === 'pointer'}
            onChange={({ target }) => onChange(target.checked ? 'pointer' : usual)}
          />
        </label>
      )}
      {value !== 'pointer' &&
        pair.map((part, axis) => (
          <Slider
            key={axis}
            label={`${name} ${'xy'[axis]}`}
            value={part}
            min={0}
            max={1}
            onChange={(next) => onChange(pair.with(axis, rounded(next)))}
          />
        ))}
    </>
  );
}

function ColorsControl({ name, usual, value, onChange }: PropControlProps): ReactNode {
  const colors = (Array.isArray(value) ? value : (usual as string[])).slice(0, MOST_COLORS).map(String);
  return (
    <div className="swatches" role="group" aria-label={name}>
      {colors.map((color, index) => (
        <ColorInput
          key={index}
          label={`Colour ${index + 1}`}
          value={color}
          onChange={(next) => onChange(colors.with(index, next))}
        />
      ))}
      <button
        aria-label="Remove a colour"
        disabled={colors.length < 2}
        onClick={() => onChange(colors.slice(0, -1))}
      >
        −
      </button>
      <button
        aria-label="Add a colour"
        disabled={colors.length >= MOST_COLORS}
        onClick={() => onChange([...colors, '#ffffff'])}
      >
        +
      </button>
    </div>
  );
}
