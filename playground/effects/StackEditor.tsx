import { BLEND_MODES } from 'gpu-views/effects';
import type { ReactNode } from 'react';
import { EFFECTS, KINDS, type EffectName } from '../../demo/effects';
import { PropControl } from './PropControl';
import { MAX_ITEMS, type Item } from './stack';

/** The layers in the order of their JSX, the lowest first. */
export function StackEditor({
  items,
  onChange,
}: {
  items: Item[];
  onChange(items: Item[]): void;
}): ReactNode {
  function append(effect: EffectName): void {
    onChange([...items, { key: 1 + Math.max(0, ...items.map(({ key }) => key)), effect, props: {} }]);
  }

  return (
    <>
      {items.map((item, index) => {
        const { key, effect } = item;
        const others = items.toSpliced(index, 1);
        return (
          <div key={key} className="card" role="group" aria-label={effect}>
            <div className="row">
              <b>{effect}</b>
              <button
                aria-label={`Move ${effect} up`}
                disabled={index === 0}
                onClick={() => onChange(others.toSpliced(index - 1, 0, item))}
              >
                ↑
              </button>
              <button aria-label={`Remove ${effect}`} onClick={() => onChange(others)}>
                ×
              </button>
            </div>
            <Props item={item} onChange={(props) => onChange(items.with(index, { ...item, props }))} />
          </div>
        );
      })}
      <select
        aria-label="Add an effect"
        value=""
        disabled={items.length >= MAX_ITEMS}
        onChange={({ target }) => append(target.value as EffectName)}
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
  item: { effect, props },
  onChange,
}: {
  item: Item;
  onChange(props: Item['props']): void;
}): ReactNode {
  const { defaults, ranges = {}, choices = {}, presets = {}, shader } = EFFECTS[effect].definition;
  const usual = {
    ...defaults,
    ...(shader.includes('view.time') && { speed: 1 }),
    opacity: 1,
    blend: 'normal',
    mask: false,
  };
  const values: Item['props'] = { ...usual, ...presets[String(props.preset)], ...props };
  const { opacity, blend, mask } = props;
  return (
    <>
      <PropControl
        name="preset"
        usual="default"
        value={props.preset ?? 'default'}
        choices={['default', ...Object.keys(presets)]}
        onChange={(preset) =>
          onChange({ preset: preset === 'default' ? undefined : preset, opacity, blend, mask })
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
            onChange={(next) => onChange({ ...props, [name]: next })}
          />
        ))}
      </details>
    </>
  );
}
