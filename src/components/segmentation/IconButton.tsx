import type { ReactNode } from 'react';
import { buttonStyle } from '../volume/theme';

/** Paths on a square of 16. */
const ICONS = {
  brush: 'M14 2 7.5 8.5M7.5 8.5c-2.5-1-4 1-4 2.5S3 13 2 14c3 .5 7-1 5.5-5.5',
  ball: 'M2 8a6 6 0 1 0 12 0A6 6 0 0 0 2 8M5 7a3 3 0 0 1 2-2',
  eraser: 'M6 14 2 10l8-8 4.5 4.5L7 14h7M5.5 6.5 10 11',
  outline: 'M3 6l5-4 6 3-2 8-8 1zM5 9l4-4M6 12l5.5-5.5',
  grow: 'M7 8a1 1 0 1 0 2 0 1 1 0 0 0-2 0M6 3.5l2-2 2 2M6 12.5l2 2 2-2M3.5 6l-2 2 2 2M12.5 6l2 2-2 2',
  ellipse: 'M1.5 8a6.5 4.5 0 1 0 13 0 6.5 4.5 0 0 0-13 0',
  rectangle: 'M2 4h12v8H2z',
  polygon: 'M3 6l5-4 6 3-2 8-8 1z',
  sphere: 'M2 8a6 6 0 1 0 12 0A6 6 0 0 0 2 8c1 3 11 3 12 0',
  probe: 'M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4',
  diameters: 'M2 13 14 3M5.5 5l5 6',
  note: 'M3 5V3h10v2M8 3v10M6 13h4',
  undo: 'M5.5 3 2 6.5 5.5 10M2 6.5h8a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3 14 6.5 10.5 10M14 6.5H6a3.5 3.5 0 0 0 0 7h3',
  shown: 'M1.5 8C4 3 12 3 14.5 8 12 13 4 13 1.5 8M6.5 8a1.5 1.5 0 1 0 3 0 1.5 1.5 0 0 0-3 0',
  hidden: 'M1.5 8C4 3 12 3 14.5 8 12 13 4 13 1.5 8M3 14 13 2',
  locked: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  unlocked: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 4.8-1',
  remove: 'M4 4l8 8M12 4l-8 8',
};

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  /** Missing for a button that is no switch. */
  isPressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, isPressed, disabled, onClick }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      disabled={disabled}
      style={{ ...buttonStyle(isPressed), flex: 'none', width: 26, padding: 5, opacity: disabled ? 0.4 : 1 }}
      onClick={onClick}
    >
      <svg aria-hidden viewBox="0 0 16 16" style={{ display: 'block' }}>
        <path
          d={ICONS[icon]}
          fill="none"
          stroke="currentColor"
          strokeWidth={1.4}
          strokeLinecap="round"
          strokeLinejoin="round"
        />
      </svg>
    </button>
  );
}
