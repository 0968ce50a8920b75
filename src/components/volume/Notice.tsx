import {
  createContext,
  useContext,
  useEffect,
  useId,
  type CSSProperties,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
} from 'react';
import type { Warning } from '../../model/errors';
import { MEASURE } from './theme';

/** The warnings after which the picture lacks something, or shows what was not acquired. */
const ABOUT_THE_PICTURE = [
  'images-left-out',
  'uneven-spacing',
  'data-left-out',
  'volume-reduced',
  'chunks-failed',
  'frame-mismatch',
  'segmentation-too-large',
  'segments-left-out',
];

/** By pane. */
export type Messages = Record<string, string[] | undefined>;

/** Set by a grid, which shows what all its panes have to say in one place. */
export const NoticeContext = /* @__PURE__ */ createContext<Dispatch<SetStateAction<Messages>> | undefined>(
  undefined,
);

/** The messages for a view to show itself. In a grid they go to the grid. */
export function useNotice(warnings: readonly Warning[] = [], more?: string): string[] {
  const setOfGrid = useContext(NoticeContext);
  const pane = useId();
  const messages = warnings
    .filter(({ code }) => ABOUT_THE_PICTURE.includes(code))
    .map(({ message }) => message)
    .concat(more ?? []);
  const text = messages.join('\n');
  useEffect(() => {
    if (!setOfGrid || !text) return;
    setOfGrid((all) => ({ ...all, [pane]: text.split('\n') }));
    return () => setOfGrid((all) => ({ ...all, [pane]: undefined }));
  }, [setOfGrid, pane, text]);
  return setOfGrid ? [] : messages;
}

export function Notice({ messages, style }: { messages: string[]; style: CSSProperties }): ReactNode {
  if (messages.length === 0) return null;
  return (
    <div role="status" style={{ ...style, color: MEASURE }}>
      {[...new Set(messages)].map((message) => (
        <div key={message}>{message}</div>
      ))}
    </div>
  );
}
