import { HistogramView, VectorscopeView, WaveformView, type ImageSource, type WaveformMode } from 'gpu-views';
import { useState, type ReactNode } from 'react';

const MODES: Record<WaveformMode, string> = { luma: 'Luma', rgb: 'RGB', parade: 'Parade' };

/** A waveform, a vectorscope and a histogram of one picture, in a row. Its errors are for its own view to show. */
export function Scopes({ source }: { source: ImageSource }): ReactNode {
  const [mode, setMode] = useState<WaveformMode>('parade');
  const [scale, setScale] = useState<'linear' | 'log'>('linear');
  return (
    <div className="scopes">
      <WaveformView source={source} mode={mode} fallback={null}>
        <select
          aria-label="Waveform mode"
          value={mode}
          onChange={({ target }) => setMode(target.value as WaveformMode)}
        >
          {Object.entries(MODES).map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      </WaveformView>
      <VectorscopeView source={source} fallback={null} />
      <HistogramView className="histogram" source={source} scale={scale} background="#0c0d10" fallback={null}>
        <select
          aria-label="Scale"
          value={scale}
          onChange={({ target }) => setScale(target.value as typeof scale)}
        >
          <option value="linear">Linear</option>
          <option value="log">Log</option>
        </select>
      </HistogramView>
    </div>
  );
}
