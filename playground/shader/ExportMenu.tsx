import { offscreen, ShaderInput, ShaderView, useGpu, type GpuViewError, type ViewHandle } from 'gpu-views';
import { useEffect, useEffectEvent, useState, type ReactNode, type RefObject } from 'react';
import { download } from '../parts/download';
import { VideoDialog } from '../parts/VideoDialog';
import { inputOf } from './controls';
import { drafts } from './drafts';
import { componentName, toComponent } from './exporting';
import type { Build } from './program';
import type { Sketch } from './sketch';
import type { Program } from './types';

interface ExportMenuProps {
  sketch: Sketch;
  build: Build;
  /** The values and pictures that the view has. */
  input: object;
  view: RefObject<ViewHandle | null>;
  getViewError(): GpuViewError | undefined;
}

const KINDS = ['PNG picture', 'Video', 'React component'] as const;
type Kind = (typeof KINDS)[number];

/** Saves what the code in the editor makes, and nothing while that code has an error. */
export function ExportMenu({ sketch, build, input, view, getViewError }: ExportMenuProps): ReactNode {
  const { program, isCurrent } = build;
  const hasGpu = useGpu().status !== 'unsupported';
  const [wanted, setWanted] = useState<Kind>();
  const [filmed, setFilmed] = useState<Program>();
  const name = componentName(sketch.title);

  function saveComponent(compiled: Program): void {
    const text = toComponent(sketch.title, compiled, inputOf(compiled.controls, sketch.values));
    download(new Blob([text]), `${name}.tsx`);
  }

  async function save(kind: Kind): Promise<void> {
    const running = hasGpu ? view.current : null;
    if (!program || build.error || (running && getViewError()))
      throw new Error('The shader has an error. Mend it, or undo the change, and export again.');
    if (kind === 'React component') {
      saveComponent(program);
      const message = 'The component is saved, but no GPU has checked its code.';
      if (!running) drafts.tell({ message, about: sketch });
    } else if (!running) throw new Error('The shader is not running.');
    else if (kind === 'PNG picture') download(await running.snapshot(), `${name}.png`);
    else setFilmed(program);
  }

  const finishExport = useEffectEvent((kind: Kind) => {
    setWanted(undefined);
    save(kind).catch(({ message }: Error) =>
      drafts.tell({ message: `Nothing was exported. ${message}`, isProblem: true, about: sketch }),
    );
  });

  useEffect(() => {
    if (!wanted || !isCurrent) return;
    let isWanted = true;
    // Reading pixels waits for the compiler, so any error of the latest keystroke is known by then.
    Promise.allSettled([view.current?.readPixels()]).then(() => isWanted && finishExport(wanted));
    return () => {
      isWanted = false;
    };
  }, [wanted, isCurrent, program, view]);

  return (
    <>
      <select
        aria-label="Export"
        className="menu"
        value=""
        onChange={({ target }) => setWanted(target.value as Kind)}
      >
        <option value="" hidden>
          Export
        </option>
        {KINDS.map((kind) => (
          <option key={kind}>{kind}</option>
        ))}
      </select>
      {filmed && (
        <VideoDialog
          name={name}
          source={(size) =>
            offscreen(
              <ShaderView shader={filmed.shader} passes={filmed.passes} input={new ShaderInput(input)} />,
              size,
            )
          }
          onClose={() => setFilmed(undefined)}
        />
      )}
    </>
  );
}
