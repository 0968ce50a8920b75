import type { ReactNode } from 'react';
import { messageOf } from '../../../model/errors';
import {
  checkGradientOpacity,
  MAX_GRADIENT_POINTS,
  type GradientOpacity,
} from '../../../model/volume/appearance/gradientOpacity';
import type { Stop, TransferFunction } from '../../../model/volume/appearance/transferFunction';
import { CurveEditor } from './CurveEditor';
import { buttonStyle, QUIET, ROW } from '../theme';

interface GradientOpacityEditorProps {
  value: GradientOpacity;
  /** The gradient at the graph's right edge, in units for each millimetre. */
  steepest: number;
  /** Of length. */
  unit: string;
  onChange(gradientOpacity: GradientOpacity): void;
}

const GREY = [0.8, 0.8, 0.8, 1] as const;

/** A switch for gradient opacity, and its curve while it is on. */
export function GradientOpacityEditor({
  value,
  steepest,
  unit,
  onChange,
}: GradientOpacityEditorProps): ReactNode {
  let points: GradientOpacity;
  try {
    points = checkGradientOpacity(value);
  } catch (thrown) {
    return <div role="alert">{messageOf(thrown)}</div>;
  }
  const isOn = points.length > 0;
  const stops = points.map(({ value, opacity }): Stop => ({
    value,
    rgba: [GREY[0], GREY[1], GREY[2], opacity],
  }));
  const ramp = [
    { value: 0, opacity: 0 },
    { value: steepest / 2, opacity: 1 },
  ];

  function change(edited: TransferFunction): void {
    onChange(edited.map(({ value, opacity }) => ({ value: Math.max(0, value), opacity })));
  }

  return (
    <div role="group" aria-label="Gradient opacity" style={{ display: 'grid', gap: 'inherit' }}>
      <div style={ROW}>
        <button
          type="button"
          aria-pressed={isOn}
          style={buttonStyle(isOn)}
          onClick={() => onChange(isOn ? [] : ramp)}
        >
          Boundaries
        </button>
        <span style={{ color: QUIET }}>Opacity by change per {unit}</span>
      </div>
      {isOn && (
        <CurveEditor
          isFactor
          unit={unit}
          points={points.map((point) => ({ ...point, color: GREY }))}
          stops={stops}
          range={[0, steepest]}
          maxPoints={MAX_GRADIENT_POINTS}
          onChange={change}
        />
      )}
    </div>
  );
}
