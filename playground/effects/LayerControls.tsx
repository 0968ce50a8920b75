import { BLEND_MODES } from 'gpu-views/effects';
import type { ReactNode } from 'react';
import { EFFECTS, type EffectName } from '../../demo/effects';
import { PropControl } from './PropControl';
import { propsWithPreset, type Layer } from './stack';
import { isViewName, shaderOf, VIEWS, type ViewDefinition, type ViewName } from './views/definitions';

interface LayerControlsProps {
  layer: Layer;
  /** `name` is the prop that changed, if only one did. */
  onChange(props: Layer['props'], name?: string): void;
}

const MIXING = { opacity: 1, blend: 'normal', mask: false };

export function LayerControls(given: LayerControlsProps): ReactNode {
  const { effect } = given.layer;
  return isViewName(effect) ? (
    <ViewControls {...given} name={effect} />
  ) : (
    <EffectControls {...given} name={effect} />
  );
}

function EffectControls({ name, layer, onChange }: LayerControlsProps & { name: EffectName }): ReactNode {
  const { props } = layer;
  const { defaults, ranges, choices, presets = {}, shader } = EFFECTS[name].definition;
  return (
    <>
      <PropControl
        name="preset"
        usual="default"
        value={props.preset ?? 'default'}
        choices={['default', ...Object.keys(presets)]}
        onChange={(preset) =>
          onChange(
            propsWithPreset({ effect: name, props }, preset === 'default' ? undefined : String(preset)),
          )
        }
      />
      <details>
        <summary>Props</summary>
        <PropControls
          defaults={{ ...defaults, ...(shader.includes('view.time') && { speed: 1 }), ...MIXING }}
          values={{ ...presets[String(props.preset)], ...props }}
          ranges={{ ...ranges, speed: [0, 4] }}
          choices={choices}
          onChange={(prop, value) => onChange({ ...props, [prop]: value }, prop)}
        />
      </details>
    </>
  );
}

function ViewControls({ name, layer, onChange }: LayerControlsProps & { name: ViewName }): ReactNode {
  const { props, files } = layer;
  const { defaults, ranges, choices } = VIEWS[name];
  const { sample, preset, shader, ...others } = defaults;
  const set = (prop: string, value: unknown): void =>
    onChange({ ...props, [prop]: prop === 'preset' && value === 'default' ? undefined : value }, prop);
  const common = { values: props, ranges, choices, onChange: set };
  return (
    <>
      {files && <p className="note">{files.length > 1 ? `${files.length} files` : files[0].name}</p>}
      {sample !== undefined && !files && <PropControls {...common} defaults={{ sample }} />}
      {preset !== undefined && <PropControls {...common} defaults={{ preset }} />}
      {shader !== undefined && (
        <textarea
          aria-label="WGSL"
          rows={10}
          wrap="off"
          spellCheck={false}
          value={shaderOf(props)}
          onChange={({ target }) => set('shader', target.value)}
        />
      )}
      <details>
        <summary>Props</summary>
        <PropControls {...common} defaults={{ ...others, ...MIXING }} />
      </details>
    </>
  );
}

interface PropControlsProps extends Pick<ViewDefinition, 'defaults' | 'ranges' | 'choices'> {
  values: Layer['props'];
  onChange(name: string, value: unknown): void;
}

function PropControls({ defaults, values, ranges, choices, onChange }: PropControlsProps): ReactNode {
  return Object.entries(defaults).map(([name, usual]) => (
    <PropControl
      key={name}
      name={name}
      usual={usual}
      value={values[name] ?? usual}
      range={ranges?.[name]}
      choices={name === 'blend' ? BLEND_MODES : choices?.[name]}
      onChange={(next) => onChange(name, next)}
    />
  ));
}
