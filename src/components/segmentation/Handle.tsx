import { type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { placeIn } from '../../gpu/core/pointer/place';
import { useDrag, type HandleEvent } from '../../hooks/useDrag';
import { add, scale, subtract, type Vec3 } from '../../model/geometry/vector';
import { finestSpacingOf } from '../../model/volume/grid';
import { toScreen, type Pane } from '../volume/pane';
import { BRUSHES } from './drawingGestures';

interface HandleProps {
  pane: Pane;
  point: Vec3;
  label: string;
  /** It moves a whole shape, and is drawn as a ring. */
  isMiddle?: boolean;
  /** `continues` is set from the second move of a drag. */
  onMove(place: Vec3, continues: boolean): void;
  onDelete(): void;
}

/** Much larger than its dot, so that a finger can take it. */
const SIDE = 24;
const GRIP: CSSProperties = {
  position: 'absolute',
  width: SIDE,
  height: SIDE,
  padding: 0,
  border: 0,
  borderRadius: '50%',
  color: 'inherit',
  cursor: 'move',
  touchAction: 'none',
};
const DOT = 'radial-gradient(circle, currentColor 3px, #000 4px, transparent 5px)';
const RING = 'radial-gradient(circle, transparent 2px, currentColor 3px 4px, transparent 5px)';
const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A point that is dragged, or moved a voxel at a time by the arrow keys. Delete removes what it belongs to. */
export function Handle({ pane, point, label, isMiddle, onMove, onDelete }: HandleProps): ReactNode {
  const tool = useStore(pane.viewer, (state) => state.drawing?.tool);
  const isInTheWay = BRUSHES.includes(tool) || tool === 'outline';
  const [x, y] = toScreen(pane, point);
  const pointOf = (event: HandleEvent): Vec3 =>
    pane.pick(placeIn(event.currentTarget.offsetParent as Element, event)) as Vec3;
  const drag = useDrag(
    (event) => ({ offset: subtract(point, pointOf(event)), hasMoved: false }),
    (event, grip) => {
      onMove(add(pointOf(event), grip.offset), grip.hasMoved);
      grip.hasMoved = true;
    },
  );

  /** The focus goes to the slice, where the keys can undo this. */
  function remove(handle: Element): void {
    handle.closest('[data-status]')?.querySelector<HTMLElement>('[data-slice]')?.focus();
    onDelete();
  }

  function key(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    const step = finestSpacingOf([pane.volume]) * (event.shiftKey ? 10 : 1);
    const { right, up } = pane.frame;
    if (arrow)
      onMove(add(point, add(scale(right, step * arrow[0]), scale(up, step * arrow[1]))), event.repeat);
    else if (event.key === 'Delete' || event.key === 'Backspace') remove(event.currentTarget);
    else return;
    event.preventDefault();
  }

  return (
    <button
      type="button"
      aria-label={label}
      aria-description="Arrow keys move it, and Delete removes it."
      style={{
        ...GRIP,
        left: x - SIDE / 2,
        top: y - SIDE / 2,
        background: isMiddle ? RING : DOT,
        pointerEvents: isInTheWay ? 'none' : 'auto',
      }}
      {...drag}
      onKeyDown={key}
    />
  );
}
