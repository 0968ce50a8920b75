import type { ViewHandle } from 'gpu-views';
import { useState, type ReactNode, type RefObject } from 'react';
import { download } from '../parts/download';
import { inputOf } from './controls';
import { componentName, record, toComponent } from './exporting';
import type { Program } from './types';
import type { Sketch } from './sketch';
import { toLink } from './storage/links';

interface ShareMenuProps {
  sketch: Sketch;
  program?: Program;
  view: RefObject<ViewHandle | null>;
  onNotice(message: string, link?: string): void;
}

export function ShareMenu({ sketch, program, view, onNotice }: ShareMenuProps): ReactNode {
  const [recording, setRecording] = useState<{ stop(): Promise<Blob> }>();
  const name = componentName(sketch.title);
  const run = (work: () => Promise<unknown>): void => {
    work().catch(({ message }: Error) => onNotice(message));
  };

  async function share(): Promise<void> {
    const link = await toLink(sketch);
    const copied = await (async () => navigator.clipboard.writeText(link))().then(
      () => true,
      () => false,
    );
    const hasFiles = Object.values(sketch.pictures).some(({ kind }) => kind === 'file');
    onNotice(
      `${copied ? 'The link is copied.' : 'Copy this link.'}${hasFiles ? ' Dropped pictures stay on this computer.' : ''}`,
      link,
    );
  }

  const exports: Record<string, () => Promise<unknown>> = {
    'PNG picture': async () => view.current && download(await view.current.snapshot(), `${name}.png`),
    async 'WebM clip'() {
      const canvas = document.querySelector<HTMLCanvasElement>('.frame canvas');
      if (canvas) setRecording({ stop: record(canvas) });
      view.current?.invalidate();
    },
    'React component': async () =>
      program &&
      download(
        new Blob([toComponent(sketch.title, program, inputOf(program.controls, sketch.values))]),
        `${name}.tsx`,
      ),
  };

  async function finish(): Promise<void> {
    setRecording(undefined);
    if (recording) download(await recording.stop(), `${name}.webm`);
  }

  return (
    <>
      {recording ? (
        <button className="recording" onClick={() => run(finish)}>
          Stop recording
        </button>
      ) : (
        <select
          aria-label="Export"
          className="menu"
          value=""
          onChange={({ target }) => run(exports[target.value])}
        >
          <option value="" hidden>
            Export
          </option>
          {Object.keys(exports).map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      )}
      <button className="primary" onClick={() => run(share)}>
        Share
      </button>
    </>
  );
}
