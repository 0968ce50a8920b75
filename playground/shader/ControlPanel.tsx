import type { ReactNode } from 'react';
import { ColorInput, Slider } from '../parts/controls';
import { valueOf, type Control } from './controls';
import { PictureControl, type PictureControlProps } from './PictureControl';
import { pictureOf, type Sketch, type Value } from './sketch';
import { toHex } from './startingValue';

interface ControlPanelProps extends Omit<PictureControlProps, 'name' | 'label' | 'picture'> {
  controls: Control[];
  sketch: Sketch;
  onValue(path: string, value: Value): void;
  /** The controls of channels. */
  children: ReactNode[];
}

export function ControlPanel({
  controls,
  sketch,
  onValue,
  children,
  ...forPictures
}: ControlPanelProps): ReactNode {
  if (controls.length + children.length === 0) {
    return (
      <p className="note controls">
        {sketch.language === 'glsl' ? (
          'Use iChannel0, or declare a uniform, to get a control here.'
        ) : (
          <span>
            A uniform gets a control here, with its range from a comment such as <code>// 0..10 = 3</code>
          </span>
        )}
      </p>
    );
  }
  return (
    <div className="controls">
      {children}
      {controls.map((control) => {
        const label = control.path.join('.');
        const value = valueOf(control, sketch.values);
        const { kind, min, max, isWhole } = control;
        const range = { min, max, step: isWhole ? 1 : undefined };
        if (value === undefined) return null;
        if (kind === 'texture')
          return (
            <PictureControl
              key={label}
              name={label}
              label={label}
              picture={pictureOf(sketch, label)}
              {...forPictures}
            />
          );
        if (kind === 'slider')
          return (
            <Slider
              key={label}
              label={label}
              value={value as number}
              {...range}
              onChange={(next) => onValue(label, next)}
            />
          );
        if (kind === 'color') {
          const hex = Array.isArray(value) ? toHex(value) : String(value);
          return (
            <label key={label} className="field">
              <ColorInput value={hex} onChange={(next) => onValue(label, next)} />
              {label}
            </label>
          );
        }
        if (Array.isArray(value)) {
          return value.map((part, axis) => (
            <Slider
              key={label + axis}
              label={`${label}.${'xyzw'[axis]}`}
              value={part}
              {...range}
              onChange={(next) => onValue(label, value.with(axis, next))}
            />
          ));
        }
        return (
          <label key={label} className="field">
            <input
              type="checkbox"
              checked={value !== 0}
              onChange={({ target }) => onValue(label, Number(target.checked))}
            />
            {label}
          </label>
        );
      })}
    </div>
  );
}
