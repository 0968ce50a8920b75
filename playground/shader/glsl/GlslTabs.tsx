import type { ReactNode } from 'react';
import type { Sketch } from '../sketch';
import { allTabs, channelKey, channelOfKind, TAB_NAMES } from './tabs';

interface GlslTabsProps {
  sketch: Sketch;
  /** The index of a tab, or their count for Image. */
  current: number;
  faulty?: string;
  onSelect(index: number): void;
  onChange(patch: Partial<Sketch>): void;
}

const STARTERS: Record<string, string> = {
  Common: '// Every other tab begins with this one.\n',
  Cube: `void mainCubemap(out vec4 fragColor, in vec2 fragCoord, in vec3 rayOri, in vec3 rayDir) {
    fragColor = vec4(0.5 + 0.5 * rayDir, 1.0);
}
`,
  Buffer: `// Any tab reads this buffer through a channel. Here iChannel0 is its last frame.
void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec4 before = texelFetch(iChannel0, ivec2(fragCoord), 0);
    fragColor = max(before * 0.97, step(distance(fragCoord, iMouse.xy), 16.0));
}
`,
};

export function GlslTabs({ sketch, current, faulty, onSelect, onChange }: GlslTabsProps): ReactNode {
  const { tabs, channels } = sketch;
  const missing = TAB_NAMES.filter((name) => tabs.every((tab) => tab.name !== name));

  function add(name: string): void {
    const [kind] = name.split(' ');
    const added = [...tabs, { name, code: STARTERS[kind] }];
    onChange({
      tabs: added.sort((one, other) => TAB_NAMES.indexOf(one.name) - TAB_NAMES.indexOf(other.name)),
      channels: kind === 'Buffer' ? { ...channels, [channelKey(name, 0)]: channelOfKind(name) } : channels,
    });
  }

  function remove(): void {
    if (confirm(`Delete ${tabs[current].name}?`)) onChange({ tabs: tabs.toSpliced(current, 1) });
  }

  return (
    <div className="tabs">
      <div role="tablist" aria-label="Passes">
        {allTabs(sketch).map(({ name }, index) => (
          <button
            key={index}
            role="tab"
            aria-selected={index === current}
            className={name === faulty ? 'faulty' : undefined}
            onClick={() => onSelect(index)}
          >
            {name}
          </button>
        ))}
      </div>
      {missing.length > 0 && (
        <select aria-label="Add a tab" className="menu" value="" onChange={({ target }) => add(target.value)}>
          <option value="" hidden>
            Add
          </option>
          {missing.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      {current < tabs.length && (
        <button className="tab-settings" onClick={remove}>
          Delete
        </button>
      )}
    </div>
  );
}
