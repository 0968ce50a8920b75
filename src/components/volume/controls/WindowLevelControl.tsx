import type { ReactNode } from 'react';
import { automaticWindow } from '../../../gpu/volume/appearance/automatic';
import { useAsync } from '../../../hooks/useAsync';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { useVolumeViewer, type VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import { sameValue } from '../../../model/equality';
import { isCt, WINDOWS } from '../../../model/volume/appearance/presets';
import type { Volume } from '../../../model/volume/volume';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import { NumberField } from './NumberField';
import { CARD, CONTROL, QUIET, RANGE, ROW, titleOf } from '../theme';
import { withValues, type Loaded, type VolumeControlProps } from './withVolume';

/** Give a `viewer`, or `value` and `onChange`. */
export interface WindowLevelControlProps extends VolumeControlProps {
  /** The one whose window it sets. Default: one of its own. */
  viewer?: VolumeViewer;
  /** In real units. Default: the viewer's. */
  value?: VolumeWindow;
  /** Called with each new window. */
  onChange?(window: VolumeWindow): void;
}

const SUV_STEP = 0.05;

const findAutomatic = (volume: Volume): Promise<VolumeWindow> => automaticWindow(volume, true);

/** Sets the window by slider, by number, or from the usual ones. */
export function WindowLevelControl(props: WindowLevelControlProps): ReactNode {
  return withValues(Sliders, props);
}

function Sliders({
  volume,
  viewer,
  value,
  onChange,
  className,
  style,
}: Loaded<WindowLevelControlProps>): ReactNode {
  const own = useVolumeViewer();
  const [min, max] = volume.range;
  const span = max - min || 1;
  const { value: automatic = { width: span, level: min + span / 2 } } = useAsync(volume, findAutomatic);
  const [window = automatic, set] = useLinked(viewer ?? own, fieldOf('window'), value, onChange);
  const choices: Record<string, VolumeWindow> = {
    automatic,
    ...(isCt(volume) && WINDOWS),
    fullRange: { width: span, level: min + span / 2 },
  };
  const chosen = Object.keys(choices).find((name) => sameValue(choices[name], window)) ?? '';
  // A width of 1 is a threshold on whole numbers, and anything less would mean nothing.
  const realStep = span > 200 ? 1 : 10 ** Math.floor(Math.log10(span / 500));
  // PET is shown in SUV, while the window itself stays in real units.
  const factor = volume.suvFactor ?? 1;
  const step = volume.suvFactor ? SUV_STEP : realStep;

  return (
    <div role="group" aria-label="Window" className={className} style={{ ...CARD, ...style }}>
      <select
        aria-label="Window preset"
        value={chosen}
        style={CONTROL}
        onChange={({ target }) => set(choices[target.value])}
      >
        {!chosen && <option value="">Custom</option>}
        {Object.keys(choices).map((name) => (
          <option key={name} value={name}>
            {titleOf(name)}
          </option>
        ))}
      </select>
      {(['width', 'level'] as const).map((key) => {
        const [low, high] =
          key === 'width'
            ? [step, span * 1.5 * factor]
            : [Math.floor((min * factor) / step) * step, max * factor];
        const change = (next: number): void => {
          if (key === 'level' || next > 0) set({ ...window, [key]: next / factor });
        };
        return (
          <div key={key} style={ROW}>
            <span aria-hidden style={{ width: 38, color: QUIET }}>
              {titleOf(key)}
            </span>
            <input
              type="range"
              aria-label={`Window ${key}`}
              min={low}
              max={high}
              step={step}
              value={window[key] * factor}
              style={volume.suvFactor ? { ...RANGE, width: 80 } : RANGE}
              onChange={({ target }) => change(target.valueAsNumber)}
            />
            <NumberField
              label={`Exact window ${key}`}
              value={window[key] * factor}
              span={step * 100}
              onChange={change}
            />
            {volume.suvFactor && <span style={{ color: QUIET }}>SUV</span>}
          </div>
        );
      })}
    </div>
  );
}
