import { autocompletion } from '@codemirror/autocomplete';
import { indentWithTab, redoDepth, undoDepth } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { shader } from '@codemirror/legacy-modes/mode/clike';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { wgsl } from '@iizukak/codemirror-lang-wgsl';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { GpuViewError } from 'gpu-views';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { Sketch } from '../sketch';
import { completionFor } from './completion';

interface EditorProps {
  /** Each tab keeps its own cursor and undo steps. */
  tab: string;
  language: Sketch['language'];
  value: string;
  error?: GpuViewError;
  onChange(value: string): void;
}

const COLORS = HighlightStyle.define([
  { tag: tags.comment, color: 'light-dark(#667085, #8a92a6)' },
  { tag: tags.keyword, color: 'light-dark(#7c3fc9, #c9a0ff)' },
  { tag: [tags.typeName, tags.className], color: 'light-dark(#0b7a6e, #6fd3c7)' },
  { tag: [tags.number, tags.bool], color: 'light-dark(#a4540a, #f5b673)' },
  {
    tag: [tags.attributeName, tags.meta, tags.function(tags.variableName)],
    color: 'light-dark(#1d5fd0, #82b4ff)',
  },
]);

const THEME = EditorView.theme(
  {
    '&': { height: '100%', fontSize: '13px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
    '.cm-content': { padding: '12px 0' },
    '.cm-gutters': { background: 'var(--panel)', color: 'light-dark(#7c8496, #737b90)', border: 'none' },
    '.cm-activeLine, .cm-activeLineGutter': { background: 'rgb(128 128 128 / 8%)' },
    '.cm-cursor': { borderColor: 'var(--text)' },
    '&.cm-editor .cm-scroller .cm-selectionLayer .cm-selectionBackground': { background: 'var(--pressed)' },
    '.cm-tooltip, .cm-panels': {
      background: 'var(--raised)',
      color: 'var(--text)',
      border: '1px solid var(--line)',
    },
  },
  { dark: true },
);

const LANGUAGE = new Compartment();

function supportFor(language: Sketch['language']): Extension {
  return [
    // The WGSL grammar is good for colouring only.
    language === 'wgsl' ? wgsl() : StreamLanguage.define(shader),
    autocompletion({ override: [completionFor(language)] }),
    EditorView.contentAttributes.of({ 'aria-label': `${language.toUpperCase()} source` }),
  ];
}

/** While a tab has no steps of its own, the keys of undo go on to the page, which undoes changes of any kind. */
const OWN_UNDO_FIRST = Prec.highest(
  EditorView.domEventHandlers({
    keydown(event, { state }) {
      if (undoDepth(state) + redoDepth(state) > 0) event.stopPropagation();
    },
  }),
);

const EXTENSIONS = [
  basicSetup,
  EditorView.lineWrapping,
  keymap.of([indentWithTab]),
  OWN_UNDO_FIRST,
  LANGUAGE.of([]),
  THEME,
  syntaxHighlighting(COLORS),
];

export function Editor({ tab, language, value, error, onChange }: EditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const states = useRef(new Map<string, EditorState>());

  const updated = useEffectEvent(({ state, docChanged }: ViewUpdate) => {
    states.current.set(tab, state);
    if (docChanged) onChange(state.doc.toString());
  });
  const show = useEffectEvent((view: EditorView, state: EditorState) => {
    view.setState(state);
    view.dispatch({ effects: LANGUAGE.reconfigure(supportFor(language)) });
    view.dispatch(setDiagnostics(view.state, diagnose(view, error)));
    // The editor's own way to show the cursor would also scroll a phone's picture out of sight.
    const { scrollDOM } = view;
    scrollDOM.scrollTop = view.lineBlockAt(state.selection.main.head).top - scrollDOM.clientHeight / 2;
  });

  useEffect(() => {
    const view = (editor.current = new EditorView({ parent: parent.current as HTMLElement }));
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const view = editor.current as EditorView;
    const kept = states.current.get(tab);
    // Steps that were made on other text would undo to the wrong code, so a change from outside ends them.
    const state = kept?.doc.eq(kept.toText(value))
      ? kept
      : EditorState.create({
          doc: value,
          selection: { anchor: kept ? firstDifference(kept.doc.toString(), value) : 0 },
          extensions: [EXTENSIONS, EditorView.updateListener.of((update) => updated(update))],
        });
    if (state !== view.state) show(view, state);
  }, [tab, value]);

  useEffect(
    () => editor.current?.dispatch({ effects: LANGUAGE.reconfigure(supportFor(language)) }),
    [language],
  );

  useEffect(() => {
    const view = editor.current as EditorView;
    view.dispatch(setDiagnostics(view.state, diagnose(view, error)));
  }, [error]);

  return <div className="editor" ref={parent} />;
}

function firstDifference(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at;
}

function diagnose({ state }: EditorView, error?: GpuViewError): Diagnostic[] {
  if (!error?.line || error.line > state.doc.lines) return [];
  const line = state.doc.line(error.line);
  const from = Math.min(line.to, line.from + (error.column ?? 1) - 1);
  return [
    {
      from,
      to: state.wordAt(from)?.to ?? Math.min(line.to, from + 1),
      severity: 'error',
      message: error.message,
    },
  ];
}
