import { offscreen } from 'gpu-views';
import { Effects } from 'gpu-views/effects';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { EFFECTS, photo } from '../../demo/effects';
import { DraftPicker } from '../drafts/DraftPicker';
import { Notices } from '../drafts/Notices';
import { share } from '../drafts/share';
import { UndoButtons } from '../drafts/UndoButtons';
import { useFiles } from '../drafts/useFiles';
import { drafts } from '../effects/drafts';
import { showFiles } from '../effects/dropping';
import { toJsx } from '../effects/jsx';
import { keptFilesOf, linkContentsOf, type Stack } from '../effects/stack';
import { StackEditor } from '../effects/StackEditor';
import '../effects/style.css';
import { isViewName } from '../effects/views/definitions';
import { ViewLayer } from '../effects/views/ViewLayer';
import { Section } from '../parts/controls';
import { copyText } from '../parts/copyText';
import { DropArea } from '../parts/DropArea';
import { useIsExporting, VideoButton } from '../parts/VideoDialog';

async function copyJsx(stack: Stack): Promise<void> {
  const isCopied = await copyText(toJsx(stack.layers));
  const message = isCopied ? 'The JSX is copied.' : 'The browser would not copy it. Select the JSX instead.';
  drafts.tell({ message, about: stack });
}

export default function EffectsPage(): ReactNode {
  const opened = useStore(drafts.store, (state) => state.opened);
  return opened && <StackWorkbench key={opened.key} stack={opened.history.present} />;
}

function StackWorkbench({ stack }: { stack: Stack }): ReactNode {
  const { layers, picture } = stack;
  const isExporting = useIsExporting();
  const kept = keptFilesOf(stack);
  const files = useFiles(kept.map(({ id }) => id));
  const missing = kept.find(({ id }) => files.has(id) && !files.get(id));
  const file = picture && files.get(picture.id);
  const readsVideo = file?.type.startsWith('video/') && layers.some(({ effect }) => effect === 'Picture');
  const shown = layers.map((layer) => {
    const { key, effect, props } = layer;
    if (isViewName(effect)) return <ViewLayer key={key} name={effect} layer={layer} />;
    const Effect = EFFECTS[effect];
    return <Effect key={key} {...props} {...(effect === 'Picture' && { source: file ?? photo() })} />;
  });

  return (
    <DropArea
      className="with-sidebar effects"
      hint="Drop a picture, a video, a model or a volume"
      onFiles={showFiles}
    >
      <Effects className="stage" alt="The stack of effects" paused={isExporting}>
        {shown}
      </Effects>
      <aside>
        <div className="pinned">
          <div className="toolbar">
            <DraftPicker drafts={drafts} />
            <UndoButtons drafts={drafts} />
          </div>
          <Notices drafts={drafts} />
        </div>
        <Section title="Stack">
          {missing && (
            <p className="problem warning">{missing.name} is no longer in this browser. Drop it here.</p>
          )}
          <StackEditor
            layers={layers}
            onChange={(next, control) => drafts.change(() => ({ layers: next }), control)}
          />
        </Section>
        <Section title="Take it with you">
          <div className="row">
            <button onClick={() => copyJsx(stack)}>Copy JSX</button>
            <button onClick={() => share(drafts, stack, linkContentsOf(stack))}>Copy link</button>
            <VideoButton
              name="effects"
              source={(size) => offscreen(<Effects>{shown}</Effects>, size)}
              readsVideo={readsVideo}
            />
          </div>
          <pre aria-label="JSX">{toJsx(layers)}</pre>
        </Section>
      </aside>
    </DropArea>
  );
}
