import type { ReactNode } from 'react';
import { KINDS } from '../../demo/effects';
import { LayerControls } from './LayerControls';
import { MAX_LAYERS, newLayer, type Layer, type LayerName } from './stack';
import { isViewName, VIEW_NAMES, VIEWS } from './views/definitions';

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
        const label = isViewName(effect) ? VIEWS[effect].label : effect;
        const others = layers.toSpliced(index, 1);
        return (
          <div key={key} className="card" role="group" aria-label={label}>
            <div className="row">
              <b>{label}</b>
              <button
                aria-label={`Move ${label} up`}
                disabled={index === 0}
                onClick={() => onChange(others.toSpliced(index - 1, 0, layer))}
              >
                ↑
              </button>
              <button aria-label={`Remove ${label}`} onClick={() => onChange(others)}>
                ×
              </button>
            </div>
            <LayerControls
              layer={layer}
              onChange={(props, name) =>
                onChange(layers.with(index, { ...layer, props }), name && `${key} ${name}`)
              }
            />
          </div>
        );
      })}
      <select
        aria-label="Add a layer"
        value=""
        disabled={layers.length >= MAX_LAYERS}
        onChange={({ target }) => onChange([...layers, newLayer(layers, target.value as LayerName)])}
      >
        <option value="" disabled>
          Add a layer…
        </option>
        <optgroup label="Views">
          {VIEW_NAMES.map((name) => (
            <option key={name} value={name}>
              {VIEWS[name].label}
            </option>
          ))}
        </optgroup>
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
