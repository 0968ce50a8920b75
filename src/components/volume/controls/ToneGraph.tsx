import {
  useId,
  useMemo,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { placeIn } from '../../../gpu/core/pointer/place';
import type { VolumeStatistics } from '../../../gpu/volume/voxels/statistics';
import { toCss } from '../../../model/color';
import { clamp } from '../../../model/geometry/vector';
import {
  sampleStops,
  type Stop,
  type TransferPoint,
} from '../../../model/volume/appearance/transferFunction';
import { ACCENT, formatValue, QUIET, RAISED, TEXT } from '../theme';

interface ToneGraphProps {
  points: readonly TransferPoint[];
  stops: Stop[];
  /** The values at the left and right edges. */
  domain: readonly number[];
  histogram?: VolumeStatistics['histogram'];
  selected: number;
  onSelect(index: number): void;
  onMove(index: number, value: number, opacity: number): void;
  onAdd(value: number, opacity: number): void;
  onRemove(index: number): void;
}

const COLUMNS = 160;
const HANDLE: CSSProperties = {
  position: 'absolute',
  boxSizing: 'border-box',
  width: 14,
  height: 14,
  margin: -7,
  borderRadius: '50%',
  cursor: 'grab',
  touchAction: 'none',
};
const NUDGES: Record<string, number[] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The curve over the histogram, with a handle for each point. Height is the root of opacity, which shows faint tissue. */
export function ToneGraph({
  points,
  stops,
  domain: [low, high],
  histogram,
  selected,
  onSelect,
  onMove,
  onAdd,
  onRemove,
}: ToneGraphProps): ReactNode {
  const gradient = useId();
  const span = high - low;
  const backdrop = useMemo(
    () => histogram && outline(columnsOf(histogram, low, high)),
    [histogram, low, high],
  );
  const samples = sampleStops(stops, low, high, COLUMNS * 2);
  const curve = outline(samples.map((rgba) => Math.sqrt(rgba[3])));
  const valuesAt = (area: Element, event: MouseEvent): [value: number, opacity: number] => {
    const [x, y] = placeIn(area, event).map((share) => clamp(share, 0, 1));
    return [low + x * span, (1 - y) ** 2];
  };

  function press(event: KeyboardEvent, index: number): void {
    const { value, opacity } = points[index];
    const [across, up] = NUDGES[event.key]?.map((sign) => sign * (event.shiftKey ? 0.05 : 0.01)) ?? [];
    if (across !== undefined)
      onMove(index, value + across * span, up ? clamp(Math.sqrt(opacity) + up, 0, 1) ** 2 : opacity);
    else if (event.key === 'Delete' || event.key === 'Backspace') onRemove(index);
    else return;
    event.preventDefault();
  }

  return (
    <div
      style={{
        position: 'relative',
        height: 'var(--gpu-views-graph-height, 120px)',
        margin: 6,
        borderRadius: 4,
        background: RAISED,
      }}
    >
      <svg
        aria-hidden
        viewBox="0 0 1 1"
        preserveAspectRatio="none"
        style={{ display: 'block', width: '100%', height: '100%', cursor: 'copy' }}
        onClick={(event) => onAdd(...valuesAt(event.currentTarget.parentElement as Element, event))}
      >
        <linearGradient id={gradient} gradientUnits="userSpaceOnUse" x2={1}>
          {points.map(({ value, color }, index) => (
            <stop key={index} offset={(value - low) / span} stopColor={toCss(color)} />
          ))}
        </linearGradient>
        {backdrop && <path data-histogram d={`M0 1L${backdrop}L1 1`} fill={QUIET} opacity={0.3} />}
        <path d={`M0 1L${curve}L1 1`} fill={`url(#${gradient})`} opacity={0.6} />
        <path d={`M${curve}`} fill="none" stroke={TEXT} strokeWidth={1.5} vectorEffect="non-scaling-stroke" />
      </svg>
      {points.map(({ value, color, opacity }, index) => (
        <div
          key={index}
          role="slider"
          tabIndex={0}
          aria-label={`Point ${index + 1}`}
          aria-valuemin={low}
          aria-valuemax={high}
          aria-valuenow={value}
          aria-valuetext={`Value ${formatValue(value, span)}, opacity ${formatValue(opacity, 0.1)}`}
          aria-description="Left and right arrows set the value, up and down the opacity. Delete removes the point."
          style={{
            ...HANDLE,
            left: `${(100 * clamp(value - low, 0, span)) / span}%`,
            top: `${100 - 100 * Math.sqrt(opacity)}%`,
            background: toCss(color),
            border: `2px solid ${index === selected ? ACCENT : TEXT}`,
            boxShadow: index === selected ? `0 0 0 2px ${ACCENT}` : '0 0 2px #000',
          }}
          onFocus={() => onSelect(index)}
          onKeyDown={(event) => press(event, index)}
          onDoubleClick={() => onRemove(index)}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={(event) =>
            event.currentTarget.hasPointerCapture(event.pointerId) &&
            onMove(index, ...valuesAt(event.currentTarget.parentElement as Element, event))
          }
        />
      ))}
    </div>
  );
}

function outline(heights: number[]): string {
  return heights
    .map((height, index) => `${(index / (heights.length - 1)).toFixed(4)} ${(1 - height).toFixed(4)}`)
    .join('L');
}

/** On a log scale, since background outnumbers all else. */
function columnsOf(
  { counts, first, step }: VolumeStatistics['histogram'],
  low: number,
  high: number,
): number[] {
  const binAt = (column: number): number =>
    Math.round((low + ((high - low) * column) / COLUMNS - first) / step);
  const heights = Array.from({ length: COLUMNS }, (_, column) => {
    const [from, to] = [binAt(column), Math.max(binAt(column) + 1, binAt(column + 1))];
    return Math.log1p(
      counts.subarray(Math.max(0, from), Math.max(0, to)).reduce((sum, count) => sum + count, 0) /
        (to - from),
    );
  });
  return heights.map((height) => height / (Math.max(...heights) || 1));
}
