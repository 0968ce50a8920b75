import type { GpuViewError } from 'gpu-views';
import type { ReactNode } from 'react';
import { drafts } from './drafts';
import { Editor } from './editor/Editor';
import { GlslTabs } from './glsl/GlslTabs';
import { fromJson } from './glsl/tabs';
import { PassTabs } from './PassTabs';
import { renamePass } from './renamePass';
import type { Sketch } from './sketch';
import { sourceTabsOf } from './sourceTabs';

interface SourcePaneProps {
  sketch: Sketch;
  error?: GpuViewError;
  /** The index of the tab that shows. It is kept outside, since the controls show that tab's channels. */
  current: number;
  onSelect(index: number): void;
}

/** Pasted source says which language it is in. */
export function languageOf(source: string, otherwise: Sketch['language']): Sketch['language'] {
  if (/^\s*@fragment\b/m.test(source)) return 'wgsl';
  return /^\s*void\s+main(Image)?\b/m.test(source) ? 'glsl' : otherwise;
}

/** The tabs and the editor. */
export function SourcePane({ sketch, error, current, onSelect }: SourcePaneProps): ReactNode {
  const { language, passes } = sketch;
  const isGlsl = language === 'glsl';
  const tabs = sourceTabsOf(sketch);
  const tab = tabs[current];
  const inPass = passes.findIndex(({ name }) => error?.message.startsWith(`In the pass "${name}"`));
  const faultyPass = error?.line ? (inPass < 0 ? passes.length : inPass) : undefined;

  function edit(code: string): void {
    const imported = code.includes('"renderpass"') && fromJson(code);
    if (imported) return drafts.add(imported);
    drafts.change((before) => {
      if (current === tabs.length - 1) return { shader: code, language: languageOf(code, before.language) };
      if (isGlsl) return { tabs: before.tabs.with(current, { name: tab.name, code }) };
      return { passes: before.passes.with(current, { ...before.passes[current], shader: code }) };
    }, `tab ${tab.key}`);
  }

  function rename(name: string): void {
    try {
      drafts.change((before) => renamePass(before, current, name));
    } catch (thrown) {
      const message = `The pass keeps its name. ${(thrown as Error).message}`;
      drafts.tell({ message, isProblem: true, about: sketch });
    }
  }

  return (
    <>
      {isGlsl ? (
        <GlslTabs
          sketch={sketch}
          current={current}
          faulty={error?.tab}
          onSelect={onSelect}
          onChange={(patch) => drafts.change(() => patch)}
        />
      ) : (
        <PassTabs
          passes={passes}
          current={current}
          faulty={faultyPass}
          onSelect={onSelect}
          onChange={(next) => drafts.change(() => ({ passes: next }))}
          onRename={rename}
        />
      )}
      <Editor
        tab={tab.key}
        language={language}
        value={tab.code}
        error={(isGlsl ? error?.tab === tab.name : faultyPass === current) ? error : undefined}
        onChange={edit}
      />
    </>
  );
}
