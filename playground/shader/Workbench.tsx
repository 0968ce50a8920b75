import type { GpuViewError, ViewHandle } from 'gpu-views';
import { useRef, useState, type ReactNode } from 'react';
import { createStore, useStore } from 'zustand';
import { DraftPicker } from '../drafts/DraftPicker';
import { keepFile } from '../drafts/files';
import { Notices } from '../drafts/Notices';
import { share } from '../drafts/share';
import { UndoButtons } from '../drafts/UndoButtons';
import { checkPicture } from '../parts/checkPicture';
import { Choice } from '../parts/controls';
import { DropArea } from '../parts/DropArea';
import { ControlPanel } from './ControlPanel';
import { inputOf } from './controls';
import { drafts } from './drafts';
import { ExportMenu } from './ExportMenu';
import { ChannelControl } from './glsl/ChannelControl';
import { channelKey, channelsMentioned, fromJson } from './glsl/tabs';
import { useProgram } from './program';
import { createSketch, pictureOf, type Picture, type Sketch } from './sketch';
import { languageOf, SourcePane } from './SourcePane';
import { sourceTabsOf, tabAfterChange } from './sourceTabs';
import { Stage } from './Stage';
import { usePictures } from './usePictures';

/** The editor, picture and controls of one sketch. */
export function Workbench({ sketch }: { sketch: Sketch }): ReactNode {
  const view = useRef<ViewHandle>(null);
  const build = useProgram(sketch);
  const { program } = build;
  // In a store, an export can read the view's error before this has rendered again.
  const [outcome] = useState(() => createStore<{ error?: GpuViewError }>(() => ({})));
  const refused = useStore(outcome).error;
  const error = build.error ?? refused;

  const [current, select] = useCurrentTab(sketch);
  const tab = sourceTabsOf(sketch)[current];
  const channels = sketch.language === 'glsl' ? channelsMentioned(sketch.tabs, tab) : [];

  const controls = program?.controls ?? [];
  const textures = program?.pictures ?? [];
  const pictures = usePictures(textures.map(({ key }) => pictureOf(sketch, key)));
  const sources = textures.map(({ texture, key, mipmaps }) => [
    texture,
    { source: pictures.sourceOf(pictureOf(sketch, key)), mipmaps },
  ]);
  const input = { ...inputOf(controls, sketch.values), ...program?.input, ...Object.fromEntries(sources) };

  // The code may be ahead of the program that was last converted.
  const firstPicture =
    textures[0]?.key ?? (channels.length > 0 ? channelKey(tab.name, channels[0]) : undefined);

  async function drop(file: File, target: Element): Promise<void> {
    const name = target.closest('[data-texture]')?.getAttribute('data-texture') ?? firstPicture;
    if (/\.(wgsl|glsl|frag|txt|json)$/i.test(file.name)) {
      const shader = await readText(file);
      const language = languageOf(shader, /\.json$/i.test(file.name) ? 'glsl' : 'wgsl');
      drafts.add(fromJson(shader) ?? createSketch(file.name, shader, { language }));
    } else if (name) await setPicture(name, file);
    else {
      const message =
        'This shader has no texture for the picture. Declare a texture_2d<f32>, or open "Ripples on a photo".';
      drafts.tell({ message, about: sketch });
    }
  }

  return (
    <DropArea
      className="split"
      hint="Drop a photo, a video or a shader"
      onFiles={([file], _, target) => drop(file, target)}
    >
      <div className="pane">
        <div className="toolbar">
          <div className="draft">
            <DraftPicker drafts={drafts} />
            <UndoButtons drafts={drafts} />
          </div>
          <Choice
            label="Language"
            value={sketch.language}
            options={{ WGSL: 'wgsl', GLSL: 'glsl' } as const}
            onChange={(next) => drafts.change(() => ({ language: next }))}
          />
          <ExportMenu
            sketch={sketch}
            build={build}
            input={input}
            view={view}
            getViewError={() => outcome.getState().error}
          />
          <button className="primary" onClick={() => share(drafts, sketch, sketch)}>
            Share
          </button>
        </div>
        <Notices drafts={drafts} />
        <SourcePane sketch={sketch} error={error} current={current} onSelect={select} />
      </div>
      <div className="output">
        <Stage
          view={view}
          program={program}
          input={input}
          error={error}
          onOutcome={(next) => outcome.setState({ error: next })}
        />
        <ControlPanel
          controls={controls}
          sketch={sketch}
          pictures={pictures}
          onPicture={setPicture}
          onValue={(path, value) =>
            drafts.change(({ values }) => ({ values: { ...values, [path]: value } }), `value ${path}`)
          }
        >
          {channels.map((index) => (
            <ChannelControl
              key={index}
              sketch={sketch}
              tab={tab.name}
              index={index}
              pictures={pictures}
              onPicture={setPicture}
              onChannel={(key, channel) =>
                drafts.change((before) => ({ channels: { ...before.channels, [key]: channel } }))
              }
            />
          ))}
        </ControlPanel>
      </div>
    </DropArea>
  );
}

/** The index of the tab that shows. It follows each change to where it was made. */
function useCurrentTab(sketch: Sketch): [index: number, select: (index: number) => void] {
  const [chosen, setChosen] = useState({ sketch, index: sourceTabsOf(sketch).length - 1 });
  const index = chosen.sketch === sketch ? chosen.index : tabAfterChange(chosen.sketch, sketch, chosen.index);
  if (chosen.sketch !== sketch) setChosen({ sketch, index });
  return [index, (next) => setChosen({ sketch, index: next })];
}

async function setPicture(name: string, given: Picture | File | undefined): Promise<void> {
  drafts.tell();
  try {
    const picture = given instanceof File ? await keepPicture(given) : given;
    drafts.change(({ pictures }) => {
      const others = Object.fromEntries(Object.entries(pictures).filter(([key]) => key !== name));
      return { pictures: picture ? { ...others, [name]: picture } : others };
    });
  } catch (error) {
    drafts.tell({ message: (error as Error).message, isProblem: true });
  }
}

async function keepPicture(file: File): Promise<Picture> {
  await checkPicture(file);
  return { kind: 'file', id: await keepFile(file), name: file.name };
}

/** Windows editors may save UTF-16, which they mark in the first two bytes. */
async function readText(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]])
    .decode(bytes)
    .replace(/\r\n?/g, '\n');
}
