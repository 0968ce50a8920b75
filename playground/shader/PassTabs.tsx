import { useState, type ReactNode } from 'react';
import type { SketchPass } from './sketch';

interface PassTabsProps {
  passes: SketchPass[];
  /** The index of a pass, or their count for the picture. */
  current: number;
  faulty?: number;
  onSelect(index: number): void;
  onChange(passes: SketchPass[]): void;
  onRename(name: string): void;
}

const starter = (
  name: string,
): string => `// Any tab reads this pass through a texture of its name. Here it is the last frame.
@group(0) @binding(0) var ${name}: texture_2d<f32>;

@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let before = textureLoad(${name}, vec2u(in.position.xy), 0).rgb;
  return vec4f(max(before * 0.97, vec3f(f32(distance(in.position.xy, view.pointer) < 16))), 1);
}
`;

export function PassTabs({
  passes,
  current,
  faulty,
  onSelect,
  onChange,
  onRename,
}: PassTabsProps): ReactNode {
  const pass = passes.at(current);
  const edit = (patch: Partial<SketchPass>): void =>
    onChange(passes.with(current, { ...passes[current], ...patch }));

  function add(): void {
    const name = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
      .map((letter) => `buffer${letter}`)
      .find((one) => passes.every((other) => other.name !== one));
    if (name) onChange([...passes, { name, shader: starter(name) }]);
  }

  return (
    <div className="tabs">
      <div role="tablist" aria-label="Passes">
        {[...passes.map(({ name }) => name), 'Picture'].map((name, index) => (
          <button
            key={index}
            role="tab"
            aria-selected={index === current}
            className={index === faulty ? 'faulty' : undefined}
            onClick={() => onSelect(index)}
          >
            {name}
          </button>
        ))}
      </div>
      <button aria-label="Add a pass" title="Add a pass" onClick={add}>
        +
      </button>
      {pass && (
        <div className="tab-settings">
          <NameField name={pass.name} onRename={onRename} />
          <select
            aria-label="Size of the pass"
            value={pass.size ? '' : (pass.scale ?? 1)}
            onChange={({ target }) => edit({ scale: Number(target.value), size: undefined })}
          >
            {pass.size && <option value="">{[pass.size].flat().join(' × ')}</option>}
            {[1, 0.5, 0.25].map((scale) => (
              <option key={scale} value={scale}>
                {scale * 100}%
              </option>
            ))}
          </select>
          <button
            onClick={() => confirm(`Delete the pass ${pass.name}?`) && onChange(passes.toSpliced(current, 1))}
          >
            Delete
          </button>
        </div>
      )}
    </div>
  );
}

/** A name counts once it is entered, since a half-typed one may be another variable's. */
function NameField({ name, onRename }: { name: string; onRename(name: string): void }): ReactNode {
  const [typed, setTyped] = useState<string>();

  function enter(): void {
    setTyped(undefined);
    if (typed !== undefined && typed.trim() !== name) onRename(typed.trim());
  }

  return (
    <input
      aria-label="Name of the pass"
      size={8}
      value={typed ?? name}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={enter}
      onKeyDown={({ key }) => {
        if (key === 'Enter') enter();
        if (key === 'Escape') setTyped(undefined);
      }}
    />
  );
}
