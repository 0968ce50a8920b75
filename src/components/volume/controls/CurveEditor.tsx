import { useState, type ComponentProps, type ReactNode } from 'react';
import { toHex } from '../../../model/color';
import { clamp } from '../../../model/geometry/vector';
import {
  sampleStops,
  type TransferFunction,
  type TransferPoint,
} from '../../../model/volume/appearance/transferFunction';
import { NumberField } from './NumberField';
import { buttonStyle, CONTROL, formatValue, QUIET, ROW } from '../theme';
import { ToneGraph } from './ToneGraph';

interface CurveEditorProps extends Pick<ComponentProps<typeof ToneGraph>, 'points' | 'stops' | 'histogram'> {
  range: readonly number[];
  /** Set for a curve that scales another's opacity, and so has no colours and runs straight. */
  isFactor?: boolean;
  /** Of length, which opacity is given for. */
  unit: string;
  /** Default: no limit. */
  maxPoints?: number;
  onChange(points: TransferFunction): void;
}

/** A graph of opacity with a handle for each point, and fields for the chosen one. */
export function CurveEditor({
  points,
  stops,
  range,
  histogram,
  isFactor,
  unit,
  maxPoints = Infinity,
  onChange,
}: CurveEditorProps): ReactNode {
  const [chosen, setChosen] = useState(0);
  const selected = Math.min(chosen, points.length - 1);
  const point = points[selected];
  const [low, high] = [range[0], range[1] > range[0] ? range[1] : range[0] + 1];
  const smooth = points.every((one) => one.smooth);
  const colorAt = (value: number): string => toHex(sampleStops(stops, value, value, 2)[0]);
  const change = (index: number, patch: Partial<TransferPoint>): void =>
    onChange(points.with(index, { ...points[index], ...patch }));

  /** A point stays between its neighbours, so that it keeps its place in the list and with it the focus. */
  function move(index: number, value: number, opacity: number): void {
    change(index, {
      value: clamp(value, points[index - 1]?.value ?? -Infinity, points[index + 1]?.value ?? Infinity),
      opacity: clamp(opacity, 0, 1),
    });
  }

  function add(value: number, opacity = sampleStops(stops, value, value, 2)[0][3]): void {
    if (points.length >= maxPoints) return;
    const index = points.filter((one) => one.value <= value).length;
    onChange(
      points.toSpliced(index, 0, { value, opacity, color: colorAt(value), ...(smooth && { smooth }) }),
    );
    setChosen(index);
  }

  function remove(index: number): void {
    if (points.length > 1) onChange(points.toSpliced(index, 1));
  }

  return (
    <>
      <ToneGraph
        points={points}
        stops={stops}
        histogram={histogram}
        selected={selected}
        domain={[low, high]}
        onSelect={setChosen}
        onMove={move}
        onAdd={add}
        onRemove={remove}
      />
      <div aria-hidden style={{ ...ROW, justifyContent: 'space-between', marginTop: -4, color: QUIET }}>
        <span>{formatValue(low, high - low)}</span>
        <span>{formatValue(high, high - low)}</span>
      </div>
      <div style={ROW}>
        {!isFactor && (
          <input
            type="color"
            aria-label="Colour of the point"
            value={colorAt(point.value)}
            style={{ ...CONTROL, width: 32, padding: 2 }}
            onChange={({ target }) => change(selected, { color: target.value })}
          />
        )}
        <NumberField
          label="Value of the point"
          value={point.value}
          span={high - low}
          onChange={(value) => move(selected, value, point.opacity)}
        />
        <NumberField
          label="Opacity of the point"
          value={point.opacity}
          span={0.1}
          onChange={(opacity) => move(selected, point.value, opacity)}
        />
        <span aria-hidden style={{ color: QUIET }}>
          {isFactor ? '× opacity' : `per ${unit}`}
        </span>
      </div>
      <div style={ROW}>
        <button
          type="button"
          style={buttonStyle()}
          onClick={() =>
            add((point.value + (points[selected + 1]?.value ?? Math.max(high, point.value))) / 2)
          }
        >
          Add point
        </button>
        <button type="button" style={buttonStyle()} onClick={() => remove(selected)}>
          Remove
        </button>
        {!isFactor && (
          <button
            type="button"
            aria-pressed={smooth}
            style={buttonStyle(smooth)}
            onClick={() => onChange(points.map((one) => ({ ...one, smooth: !smooth })))}
          >
            Smooth
          </button>
        )}
      </div>
    </>
  );
}
