import { useId, useMemo, useState, type CSSProperties, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useVolumeViewer, type VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import {
  fillHoles,
  interpolateSlices,
  keepLargestIsland,
  type InterpolateSlicesOptions,
} from '../../io/segmentation/edits';
import { messageOf } from '../../model/errors';
import { pointInside } from '../../model/segmentation/pointInside';
import type { Segment, Segmentation } from '../../model/segmentation/types';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import { lengthUnitOf } from '../../model/volume/units';
import { isVolume, type Volume } from '../../model/volume/volume';
import { ColorField } from '../volume/controls/ColorField';
import { ACCENT, buttonStyle, CARD, CONTROL, QUIET, ROW, type PartProps } from '../volume/theme';
import { describeSize, describeValues } from './describe';
import {
  addNumberedSegment,
  chosenSegment,
  listedSegments,
  MOST_LISTED,
  setDrawing,
  useSegmentation,
} from './drawing';
import { IconButton } from './IconButton';
import { useStatistics } from './useStatistics';

/** The segmentation that a `SegmentList` shows. */
export interface SegmentListProps extends PartProps {
  /** Until there is one, the list shows nothing. */
  segmentation: Segmentation | null | undefined;
  /** The panes' viewer, in which the list chooses the segment to draw in. Default: one of its own. */
  viewer?: VolumeViewer;
  /** Its values in the chosen segment are shown. Default: only the segment's size is. */
  volume?: Volume | StreamedVolume | null;
}

const EDITS: Record<string, (segmentation: Segmentation, edit: InterpolateSlicesOptions) => Promise<void>> = {
  'Keep largest': keepLargestIsland,
  'Fill holes': fillHoles,
  Interpolate: interpolateSlices,
};
const ROWS: CSSProperties = { display: 'grid', gap: 4, maxHeight: 240, overflowY: 'auto' };

/** Adds, renames, recolours, hides, locks and removes segments, and cleans up and measures the chosen one. */
export function SegmentList({ segmentation, ...props }: SegmentListProps): ReactNode {
  return segmentation ? <List {...props} segmentation={segmentation} /> : null;
}

function List(props: SegmentListProps & { segmentation: Segmentation }): ReactNode {
  const own = useVolumeViewer();
  const { segmentation, viewer = own, className, style } = props;
  const volume = isVolume(props.volume) ? props.volume : undefined;
  const segments = useSegmentation(segmentation, (one) => one.segments);
  const drawing = useStore(viewer, (state) => state.drawing);
  const timePoint = useStore(viewer, (state) => state.timePoint ?? 0);
  const chosen = chosenSegment(segmentation, drawing);
  const figures = useStatistics(segmentation, chosen?.id, volume, timePoint);
  const [query, setQuery] = useState('');
  const isLong = (segments?.length ?? 0) > MOST_LISTED;
  const matches = useMemo(() => search(segments ?? [], isLong ? query : ''), [segments, isLong, query]);
  const [{ isBusy, problem }, setWork] = useState<{ isBusy?: boolean; problem?: string }>({});
  const group = useId();

  /** The cursor goes to the segment, unless it is there already. */
  function choose(id: number): void {
    setDrawing(viewer, { segment: id });
    const { position } = viewer.getState();
    if (!position || !segmentation.at(position, timePoint).includes(id))
      viewer.setState({ position: pointInside(segmentation, id, timePoint) ?? position });
  }

  function run(edit: (typeof EDITS)[string], segment: number): void {
    setWork({ isBusy: true });
    edit(segmentation, { segment, timePoint, exclusive: !drawing?.overlap, normal: drawing?.normal }).then(
      () => setWork({}),
      (thrown: unknown) => setWork({ problem: messageOf(thrown) }),
    );
  }

  const lines = figures && [
    describeSize(figures, lengthUnitOf(props.volume ?? segmentation)),
    ...(volume ? describeValues(figures, volume) : []),
  ];
  const canEdit = !isBusy && !chosen?.locked;
  return (
    <div
      role="group"
      aria-label="Segments"
      aria-busy={isBusy}
      className={className}
      style={{ ...CARD, ...style }}
    >
      {isLong && (
        <input
          type="search"
          aria-label="Find a segment"
          placeholder="Find by name or id"
          value={query}
          style={{ ...CONTROL, width: '100%' }}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <div style={ROWS}>
        {listedSegments(matches, chosen).map((segment) => (
          <SegmentRow key={segment.id} segmentation={segmentation} segment={segment}>
            <input
              type="radio"
              name={group}
              aria-label={`Draw in ${segment.label}`}
              checked={segment === chosen}
              style={{ margin: 0, accentColor: ACCENT }}
              onChange={() => choose(segment.id)}
            />
          </SegmentRow>
        ))}
      </div>
      {isLong && (
        <div role="status" style={{ color: QUIET }}>
          {Math.min(matches.length, MOST_LISTED)} of {matches.length.toLocaleString('en')} shown
        </div>
      )}
      <div style={{ ...ROW, flexWrap: 'wrap', gap: 4 }}>
        <button
          type="button"
          style={buttonStyle()}
          onClick={() => setDrawing(viewer, { segment: addNumberedSegment(segmentation) })}
        >
          Add segment
        </button>
        {chosen &&
          Object.entries(EDITS).map(([title, edit]) => (
            <button
              key={title}
              type="button"
              disabled={!canEdit}
              style={{ ...buttonStyle(), opacity: canEdit ? 1 : 0.4 }}
              onClick={() => run(edit, chosen.id)}
            >
              {title}
            </button>
          ))}
      </div>
      {(problem || lines) && (
        <output style={{ color: QUIET, whiteSpace: 'pre-wrap' }}>{problem ?? lines?.join('\n')}</output>
      )}
    </div>
  );
}

/** The segment with that id comes first. */
function search(segments: readonly Segment[], query: string): readonly Segment[] {
  const text = query.trim().toLowerCase();
  if (!text) return segments;
  const numbered = segments.filter(({ id }) => id === Number(text));
  return [...new Set([...numbered, ...segments.filter(({ label }) => label.toLowerCase().includes(text))])];
}

interface SegmentRowProps {
  segmentation: Segmentation;
  segment: Segment;
  children: ReactNode;
}

function SegmentRow({ segmentation, segment, children }: SegmentRowProps): ReactNode {
  const { id, label, color, visible, locked } = segment;
  const update = (changes: Partial<Segment>): void => segmentation.updateSegment(id, changes);
  return (
    <div style={{ ...ROW, gap: 4 }}>
      {children}
      <ColorField label={`Colour of ${label}`} color={color} onChange={(next) => update({ color: next })} />
      <input
        aria-label={`Name of segment ${id}`}
        value={label}
        style={{ ...CONTROL, flex: 1, width: 0, padding: '0 6px', textOverflow: 'ellipsis' }}
        onChange={({ target }) => update({ label: target.value })}
      />
      <IconButton
        icon={visible ? 'shown' : 'hidden'}
        label={`Hide ${label}`}
        isPressed={!visible}
        onClick={() => update({ visible: !visible })}
      />
      <IconButton
        icon={locked ? 'locked' : 'unlocked'}
        label={`Lock ${label}`}
        isPressed={locked}
        onClick={() => update({ locked: !locked })}
      />
      <IconButton
        icon="remove"
        label={`Remove ${label}`}
        disabled={locked}
        onClick={() => segmentation.removeSegment(id)}
      />
    </div>
  );
}
