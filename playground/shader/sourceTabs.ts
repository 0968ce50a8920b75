// The tabs over the editor, in either language.
import { allTabs } from './glsl/tabs';
import type { Sketch } from './sketch';

export interface SourceTab {
  /** Follows the tab when others come and go. */
  key: string;
  name: string;
  code: string;
}

/** The picture's is the last. */
export function sourceTabsOf(sketch: Sketch): SourceTab[] {
  const { language, passes, shader } = sketch;
  const tabs =
    language === 'glsl'
      ? allTabs(sketch)
      : [
          ...passes.map((pass) => ({ name: pass.name, code: pass.shader })),
          { name: 'Picture', code: shader },
        ];
  return tabs.map(({ name, code }, index) => {
    // A link may hold two passes of one name.
    const namesakes = tabs.slice(0, index).filter((other) => other.name === name).length;
    return { key: index === tabs.length - 1 ? 'picture' : `${namesakes} ${name}`, name, code };
  });
}

/** The tab to show after a change, so that what an undo does is seen. `index` is the one that showed before. */
export function tabAfterChange(before: Sketch, after: Sketch, index: number): number {
  const [old, tabs] = [before, after].map(sourceTabsOf);
  if (before.language !== after.language) return tabs.length - 1;
  const oldCode = new Map(old.map(({ key, code }) => [key, code]));
  const edited = tabs.filter(({ key, code }) => oldCode.get(key) !== code);
  const added = edited.find(({ key }) => !oldCode.has(key));
  const same = tabs.find(({ key }) => key === old[index].key);
  const shown = added ?? edited.find((tab) => tab === same) ?? edited.at(0) ?? same;
  return shown ? tabs.indexOf(shown) : tabs.length - 1;
}
