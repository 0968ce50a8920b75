import { useGpu } from 'gpu-views';
import { useLayoutEffect, useState, type ReactNode } from 'react';
import { readSetting, writeSetting } from './settings';

/** The app's name, its links and the theme, and where there is no GPU, how to get one. */
export function Header({ children }: { children: ReactNode }): ReactNode {
  const { status, error } = useGpu();
  const [theme, setTheme] = useState(() => readSetting('theme'));
  useLayoutEffect(() => {
    for (const name of ['color-scheme', '--gpu-views-scheme'])
      document.documentElement.style.setProperty(name, theme ?? '');
  }, [theme]);

  function toggle(): void {
    const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    const next = isDark ? 'light' : 'dark';
    writeSetting('theme', next);
    setTheme(next);
  }

  return (
    <div>
      <header>
        <h1>gpu-views</h1>
        <nav aria-label="Pages" className="spacer">
          {children}
          {import.meta.env.MODE === 'site' && <a href="./gallery/">Gallery</a>}
          {import.meta.env.MODE === 'site' && <a href="./manual/">Manual</a>}
        </nav>
        <button className="icon" aria-label="Switch between dark and light" onClick={toggle}>
          <svg aria-hidden viewBox="0 0 14 14">
            <circle cx={7} cy={7} r={6} fill="none" stroke="currentColor" strokeWidth={1.4} />
            <path d="M7 1a6 6 0 0 1 0 12z" fill="currentColor" />
          </svg>
        </button>
      </header>
      {status === 'unsupported' && (
        <p className="notice" role="note">
          <span>
            <b>Pictures need WebGPU or WebGL 2.</b> {error.message} In Chrome and Edge,{' '}
            <code>chrome://gpu</code> tells what is in the way, and in Firefox <code>about:support</code>. You
            can still edit and share shaders here.
          </span>
        </p>
      )}
    </div>
  );
}
