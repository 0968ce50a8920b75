import { Effects } from 'gpu-views/effects';
import { useEffect, useState, type ReactNode } from 'react';
import { EFFECTS, photo } from '../../demo/effects';
import { FIRST_STACK, fromLink, isLink, toJsx, toLink } from '../effects/stack';
import { StackEditor } from '../effects/StackEditor';
import '../effects/style.css';
import { Section } from '../parts/controls';
import { DropArea } from '../parts/DropArea';

export default function EffectsPage(): ReactNode {
  const [items, setItems] = useState(FIRST_STACK);
  const [picture, setPicture] = useState<File>();
  const [notice, setNotice] = useState('');
  const [problem, setProblem] = useState('');

  useEffect(() => {
    function openLink(): void {
      if (!isLink(location.hash)) return;
      setProblem('');
      fromLink(location.hash).then(setItems, (error: Error) =>
        setProblem(`The link cannot be opened. ${error.message}`),
      );
      history.replaceState(null, '', '#/effects');
    }
    openLink();
    addEventListener('hashchange', openLink);
    return () => removeEventListener('hashchange', openLink);
  }, []);

  async function copy(text: string | undefined): Promise<void> {
    if (text === undefined) return setNotice('This stack is too large for a link.');
    try {
      await navigator.clipboard.writeText(text);
      setNotice('Copied.');
    } catch {
      setNotice(text);
    }
  }

  function showPicture([file]: File[]): void {
    setPicture(file);
    if (items.some(({ effect }) => effect === 'Picture')) return;
    setItems([
      { key: Math.min(0, ...items.map(({ key }) => key)) - 1, effect: 'Picture', props: {} },
      ...items.slice(1),
    ]);
  }

  return (
    <DropArea className="with-sidebar effects" hint="Drop a picture or a video" onFiles={showPicture}>
      <Effects className="stage" alt="The stack of effects">
        {items.map(({ key, effect, props }) => {
          const Effect = EFFECTS[effect];
          return (
            <Effect key={key} {...props} {...(effect === 'Picture' && { source: picture ?? photo() })} />
          );
        })}
      </Effects>
      <aside>
        <Section title="Stack">
          {problem && (
            <p className="problem" role="alert">
              {problem}
            </p>
          )}
          <StackEditor items={items} onChange={setItems} />
        </Section>
        <Section title="Take it with you">
          <div className="row">
            <button onClick={() => copy(toJsx(items))}>Copy JSX</button>
            <button onClick={() => toLink(items).then(copy)}>Copy link</button>
          </div>
          <pre role="status">{notice}</pre>
          <pre aria-label="JSX">{toJsx(items)}</pre>
        </Section>
      </aside>
    </DropArea>
  );
}
