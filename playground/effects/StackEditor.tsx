import { BLEND_MODES } from 'gpu-views/effects';
import type { ReactNode } from 'react';
import { EFFECTS, KINDS, type EffectName } from '../../demo/effects';
import { PropControl } from './PropControl';
import { MAX_LAYERS, newLayer, propsWithPreset, type Layer } from './stack';

interface StackEditorProps {
  layers: Layer[];
  /** `control` names a prop's control, whose quick changes are one step to undo. */
  onChange(layers: Layer[], control?: string): void;
}

/** The layers in the order of their JSX, the lowest first. */
export function StackEditor({ layers, onChange }: StackEditorProps): ReactNode {
  return (
    <>
      {layers.map((layer, index) => {
        const { key, effect } = layer;
        const others = layers.toSpliced(index, 1);
        return (
          <div key={key} className="card" role="group" aria-label={effect}>
            <div className="row">
              <b>{effect}</b>
              <button
                aria-label={`Move ${effect} up`}
                disabled={index === 0}
                onClick={() => onChange(others.toSpliced(index - 1, 0, layer))}
              >
                ↑
              </button>
              <button aria-label={`Remove ${effect}`} onClick={() => onChange(others)}>
                ×
              </button>
            </div>
            <Props
              layer={layer}
              onChange={(props, name) =>
                onChange(layers.with(index, { ...layer, props }), name && `${key} ${name}`)
              }
            />
          </div>
        );
      })}
      <select
        aria-label="Add an effect"
        value=""
        disabled={layers.length >= MAX_LAYERS}
        onChange={({ target }) => onChange([...layers, newLayer(layers, target.value as EffectName)])}
      >
        <option value="" disabled>
          Add an effect…
        </option>
        {Object.entries(KINDS).map(([kind, names]) => (
          <optgroup key={kind} label={kind}>
            {names.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </optgroup>
        ))}
      </select>
    </>
  );
}

function Props({
  layer,
  onChange,
}: {
  layer: Layer;
  onChange(props: Layer['props'], name?: string): void;
}): ReactNode {
  const { effect, props } = layer;
  const { defaults, ranges = {}, choices = {}, presets = {}, shader } = EFFECTS[effect].definition;
  const usual = {
    ...defaults,
    ...(shader.includes('view.time') && { speed: 1 }),
    opacity: 1,
    blend: 'normal',
    mask: false,
  };
  const values: Layer['props'] = { ...usual, ...presets[String(props.preset)], ...props };
  return (
    <>
      <PropControl
        name="preset"
        usual="default"
        value={props.preset ?? 'default'}
        choices={['default', ...Object.keys(presets)]}
        onChange={(preset) =>
          onChange(propsWithPreset(layer, preset === 'default' ? undefined : String(preset)))
        }
      />
      <details>
        <summary>Props</summary>
        {Object.entries(usual).map(([name, value]) => (
          <PropControl
            key={name}
            name={name}
            usual={value}
            value={values[name] ?? value}
            range={name === 'speed' ? [0, 4] : ranges[name]}
            choices={name === 'blend' ? BLEND_MODES : choices[name]}
            onChange={(next) => onChange({ ...props, [name]: next }, name)}
          />
        ))}
      </details>
    </>
  );
}
