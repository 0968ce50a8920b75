import type { ChangeEvent, ReactNode } from 'react';

interface FileButtonProps {
  accept?: string;
  multiple?: boolean;
  /** Chooses a whole folder. */
  folder?: boolean;
  /** It is not the page's main action. */
  quiet?: boolean;
  onFiles(files: File[]): void;
  children: ReactNode;
}

export function FileButton({
  onFiles,
  folder,
  quiet = folder,
  children,
  ...input
}: FileButtonProps): ReactNode {
  function choose({ target }: ChangeEvent<HTMLInputElement>): void {
    if (target.files?.length) onFiles([...target.files]);
    // Choosing the same file again should count as a change.
    target.value = '';
  }
  return (
    <label className={quiet ? 'button' : 'button primary'}>
      {children}
      <input type="file" {...input} {...(folder && { webkitdirectory: '' })} onChange={choose} />
    </label>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: Record<string, T>;
  onChange(value: T): void;
}

export function Choice<T>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  return (
    <div className="choice" role="group" aria-label={label}>
      {Object.entries(options).map(([title, option]) => (
        <button key={title} aria-pressed={option === value} onClick={() => onChange(option)}>
          {title}
        </button>
      ))}
    </div>
  );
}

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange(value: number): void;
}

export function Slider({ label, onChange, step, ...range }: SliderProps): ReactNode {
  return (
    <label className="slider">
      <span>{label}</span>
      <span aria-hidden>{Number(range.value.toPrecision(4))}</span>
      <input
        type="range"
        {...range}
        step={step ?? 'any'}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </label>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** The input knows only `#rrggbb`, so a colour's alpha is kept beside it. */
export function ColorInput({
  label,
  value,
  onChange,
}: {
  label?: string;
  value: string;
  onChange(color: string): void;
}): ReactNode {
  const long = value.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  const [, rgb = '#000000', alpha = ''] = /^(#\w{6})(\w\w)?$/.exec(long) ?? [];
  return (
    <input
      type="color"
      aria-label={label}
      value={rgb}
      onChange={({ target }) => onChange(target.value + alpha)}
    />
  );
}
