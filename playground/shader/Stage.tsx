import { ShaderInput, ShaderView, type GpuViewError, type ViewHandle } from 'gpu-views';
import { useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import { useIsExporting } from '../parts/VideoDialog';
import { Inspector } from './Inspector';
import type { Program } from './types';
import { Transport } from './Transport';
import { useHalt } from './useHalt';

interface StageProps {
  view: RefObject<ViewHandle | null>;
  program?: Program;
  input: object;
  /** Shown over the last good picture. */
  error?: GpuViewError;
  onOutcome(error: GpuViewError | undefined): void;
}

export function Stage({ view, program, input, error, onOutcome }: StageProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [clock, setClock] = useState<{ paused: boolean; pinned?: number }>({ paused: false });
  const [resolution, setResolution] = useState(1);
  const [inspecting, setInspecting] = useState(false);
  const isExporting = useIsExporting();
  const [halted, resume] = useHalt();
  // Unlike a plain object, a store may hold values that half-typed source has no use for.
  const store = useMemo(() => new ShaderInput(input), [input]);

  return (
    <>
      <div ref={frame} className="frame">
        {halted ? (
          <div className="stage halted" role="alert">
            <p>
              The GPU was reset while a shader ran, so nothing is running. A loop with no end, or too much
              work for each pixel, can do that.
            </p>
            <button className="primary" onClick={resume}>
              Run it
            </button>
          </div>
        ) : (
          program && (
            <ShaderView
              ref={view}
              className="stage"
              aria-label="The shader's picture"
              shader={program.shader}
              passes={program.passes}
              input={store}
              paused={clock.paused || isExporting}
              time={clock.pinned}
              pixelRatio={resolution === 1 ? undefined : resolution * devicePixelRatio}
              fallback={null}
              onError={onOutcome}
              onReady={() => onOutcome(undefined)}
            >
              {inspecting && <Inspector view={view} />}
            </ShaderView>
          )
        )}
        {error && !halted && (
          <p className="stage-error" role="alert">
            {error.message}
          </p>
        )}
      </div>
      <div className="toolbar">
        <Transport view={view} {...clock} onChange={setClock} />
        <select
          aria-label="Resolution"
          value={resolution}
          onChange={({ target }) => setResolution(Number(target.value))}
        >
          {[2, 1, 0.5, 0.25].map((share) => (
            <option key={share} value={share}>
              {share * 100}%
            </option>
          ))}
        </select>
        <button aria-pressed={inspecting} onClick={() => setInspecting(!inspecting)}>
          Inspect
        </button>
        {document.fullscreenEnabled && (
          <button
            className="icon"
            aria-label="Full screen"
            onClick={() => frame.current?.requestFullscreen()}
          >
            <svg aria-hidden viewBox="0 0 14 14">
              <path
                d="M1 5V1h4M13 9v4H9M9 1h4v4M5 13H1V9"
                fill="none"
                stroke="currentColor"
                strokeWidth={1.6}
              />
            </svg>
          </button>
        )}
      </div>
    </>
  );
}
