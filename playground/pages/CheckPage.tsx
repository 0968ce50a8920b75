import { getGpuStatus, type GpuStatus } from 'gpu-views/gpu';
import { Fragment, useEffect, useRef, useState, type ReactNode } from 'react';
import { CheckCard } from '../check/CheckCard';
import { stageIn } from '../check/pageStage';
import { reportOf, summaryOf } from '../check/report';
import { CHECKS, GROUPS, NO_FINDINGS, runAll, type Findings } from '../check/run';
import '../check/style.css';
import { TIMINGS } from '../check/timings';
import { Section } from '../parts/controls';

export default function CheckPage(): ReactNode {
  const [gpu, setGpu] = useState<GpuStatus>();
  const [findings, setFindings] = useState<Findings>();
  const [isRunning, setRunning] = useState(false);
  const [copied, setCopied] = useState<string>();
  const stage = useRef<HTMLDivElement>(null);
  const reportField = useRef<HTMLTextAreaElement>(null);
  const run = useRef<AbortController>(undefined);
  const browser = [`Browser: ${navigator.userAgent}`, `Pixel ratio: ${devicePixelRatio}`];
  const report = gpu ? reportOf(browser, gpu, findings) : '';

  useEffect(() => {
    getGpuStatus().then(setGpu);
    // On a hidden page, views have no size.
    return () => run.current?.abort();
  }, []);

  async function start(): Promise<void> {
    run.current?.abort();
    run.current = new AbortController();
    setFindings(NO_FINDINGS);
    setRunning(true);
    try {
      await runAll(stageIn(stage.current as HTMLElement), setFindings, run.current.signal);
    } catch {
      // The device has gone for good, and its status says why.
      setGpu(await getGpuStatus());
    }
    setRunning(false);
  }

  async function copy(): Promise<void> {
    // Where the clipboard is refused, the text is left selected.
    reportField.current?.select();
    await navigator.clipboard?.writeText(report).then(
      () => setCopied(report),
      () => undefined,
    );
  }

  return (
    <main className="with-sidebar check" aria-busy={isRunning}>
      <div className="check-groups" role="region" aria-label="Pictures" tabIndex={0}>
        {Object.entries(GROUPS).map(([title, checks]) => (
          <Section key={title} title={title}>
            <ul>
              {checks.map(({ name }) => (
                <CheckCard key={name} name={name} outcome={findings?.outcomes[name]} />
              ))}
            </ul>
          </Section>
        ))}
      </div>
      <div ref={stage} className="check-stage" inert />
      <aside>
        <Section title="Check this browser">
          <p className="note">
            Draws {CHECKS.length} pictures whose answers are known, and times a few jobs. If anything is
            wrong, paste the report into a bug.
          </p>
          <button className="primary" disabled={isRunning || !gpu?.available} onClick={start}>
            {isRunning ? 'Checking…' : 'Run the checks'}
          </button>
          <p className="note" role="status">
            <b>{findings && summaryOf(findings)}</b>
          </p>
        </Section>
        <Section title="Speed">
          <dl>
            {TIMINGS.map(({ name }) => (
              <Fragment key={name}>
                <dt>{name}</dt>
                <dd>{findings?.figures[name] ?? '–'}</dd>
              </Fragment>
            ))}
          </dl>
        </Section>
        <Section title="Report">
          <textarea ref={reportField} aria-label="Report" readOnly rows={11} value={report} />
          <button onClick={copy}>{copied === report ? 'Copied' : 'Copy the report'}</button>
        </Section>
        <p className="note footer">This page sends nothing.</p>
      </aside>
    </main>
  );
}
