import type { GpuViewError } from 'gpu-views';
import { useState, type ReactNode } from 'react';
import { Editor } from './editor/Editor';
import { GlslTabs } from './glsl/GlslTabs';
import { allTabs, fromJson } from './glsl/tabs';
import { PassTabs } from './PassTabs';
import type { Sketch } from './sketch';

interface SourceProps {
  sketch: Sketch;
  error?: GpuViewError;
  onChange(patchOf: (sketch: Sketch) => Partial<Sketch>): void;
  onOpen(sketch: Sketch): void;
}

/** Pasted source says which language it is in. */
export function languageOf(source: string, otherwise: Sketch['language']): Sketch['language'] {
  if (/^\s*@fragment\b/m.test(source)) return 'wgsl';
  return /^\s*void\s+main(Image)?\b/m.test(source) ? 'glsl' : otherwise;
}

/** The tabs and the editor. `glslTab` is kept outside, since the controls show that tab's channels. */
export function SourcePane({
  sketch,
  error,
  glslTab,
  onGlslTab,
  onChange,
  onOpen,
}: SourceProps & { glslTab: string; onGlslTab(name: string): void }): ReactNode {
  const { language, passes } = sketch;
  const [chosenPass, setChosenPass] = useState(Infinity);
  const pass = Math.min(chosenPass, passes.length);
  const inPass = passes.findIndex(({ name }) => error?.message.startsWith(`In the pass "${name}"`));
  const faultyPass = error?.line ? (inPass < 0 ? passes.length : inPass) : undefined;

  const isGlsl = language === 'glsl';
  const isPicture = isGlsl ? glslTab === 'Image' : pass === passes.length;
  const text = isGlsl ? allTabs(sketch).find(({ name }) => name === glslTab)?.code : passes[pass]?.shader;

  function edit(code: string): void {
    const imported = code.includes('"renderpass"') && fromJson(code);
    if (imported) return onOpen(imported);
    onChange((before) => {
      if (isPicture) return { shader: code, language: languageOf(code, before.language) };
      if (isGlsl) return { tabs: before.tabs.map((tab) => (tab.name === glslTab ? { ...tab, code } : tab)) };
      return { passes: before.passes.with(pass, { ...before.passes[pass], shader: code }) };
    });
  }

  return (
    <>
      {isGlsl ? (
        <GlslTabs
          sketch={sketch}
          current={glslTab}
          faulty={error?.tab}
          onSelect={onGlslTab}
          onChange={(patch) => onChange(() => patch)}
        />
      ) : (
        <PassTabs
          passes={passes}
          current={pass}
          faulty={faultyPass}
          onSelect={setChosenPass}
          onChange={(next) => onChange(() => ({ passes: next }))}
        />
      )}
      <Editor
        key={isPicture ? 'picture' : isGlsl ? glslTab : pass}
        language={language}
        value={text ?? sketch.shader}
        error={(isGlsl ? error?.tab === glslTab : faultyPass === pass) ? error : undefined}
        onChange={edit}
      />
    </>
  );
}
