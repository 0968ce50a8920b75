import type { GpuViewError, ViewHandle } from 'gpu-views';
import { useRef, useState, type ReactNode } from 'react';
import { Choice } from '../parts/controls';
import { DropArea } from '../parts/DropArea';
import { ControlPanel } from './ControlPanel';
import { inputOf } from './controls';
import { ChannelControl } from './glsl/ChannelControl';
import { channelKey, channelsMentioned, fromJson } from './glsl/tabs';
import { useProgram } from './program';
import { ShareMenu } from './ShareMenu';
import { createSketch, pictureOf, type Picture, type Sketch } from './sketch';
import { languageOf, SourcePane } from './SourcePane';
import { Stage } from './Stage';
import { keepFile } from './storage/files';
import { usePictures } from './usePictures';

interface WorkbenchProps {
  sketch: Sketch;
  picker: ReactNode;
  notice: ReactNode;
  onChange(patchOf: (sketch: Sketch) => Partial<Sketch>): void;
  onOpen(sketch: Sketch): void;
  onNotice(message: string, link?: string): void;
}

/** The editor, picture and controls of one sketch. */
export function Workbench({ sketch, picker, notice, onChange, onOpen, onNotice }: WorkbenchProps): ReactNode {
  const view = useRef<ViewHandle>(null);
  const { program, error: unconverted } = useProgram(sketch);
  const [refused, setRefused] = useState<GpuViewError>();
  const error = unconverted ?? refused;

  const [chosenTab, setChosenTab] = useState('Image');
  const tab = sketch.tabs.find(({ name }) => name === chosenTab) ?? { name: 'Image', code: sketch.shader };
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

  async function setPicture(name: string, given: Picture | File | undefined): Promise<void> {
    const picture: Picture | undefined =
      given instanceof File ? { kind: 'file', id: await keepFile(given), name: given.name } : given;
    onChange((before) => ({
      pictures: Object.fromEntries(
        Object.entries({ ...before.pictures, [name]: picture }).filter(([, one]) => one),
      ) as Sketch['pictures'],
    }));
  }

  async function drop(file: File, target: Element): Promise<void> {
    const name = target.closest('[data-texture]')?.getAttribute('data-texture') ?? firstPicture;
    if (/\.(wgsl|glsl|frag|txt|json)$/i.test(file.name)) {
      const shader = await readText(file);
      const language = languageOf(shader, /\.json$/i.test(file.name) ? 'glsl' : 'wgsl');
      onOpen(fromJson(shader) ?? createSketch(file.name, shader, { language }));
    } else if (name) await setPicture(name, file);
    else
      onNotice(
        'This shader has no texture for the picture. Declare a texture_2d<f32>, or open "Ripples on a photo".',
      );
  }

  return (
    <DropArea
      className="split"
      hint="Drop a photo, a video or a shader"
      onFiles={([file], _, target) => drop(file, target)}
    >
      <div className="pane">
        <div className="toolbar">
          {picker}
          <Choice
            label="Language"
            value={sketch.language}
            options={{ WGSL: 'wgsl', GLSL: 'glsl' } as const}
            onChange={(next) => onChange(() => ({ language: next }))}
          />
          <ShareMenu sketch={sketch} program={program} view={view} onNotice={onNotice} />
        </div>
        {notice}
        <SourcePane
          sketch={sketch}
          error={error}
          glslTab={tab.name}
          onGlslTab={setChosenTab}
          onChange={onChange}
          onOpen={onOpen}
        />
      </div>
      <div className="output">
        <Stage view={view} program={program} input={input} error={error} onOutcome={setRefused} />
        <ControlPanel
          controls={controls}
          sketch={sketch}
          pictures={pictures}
          onPicture={setPicture}
          onValue={(path, value) => onChange(({ values }) => ({ values: { ...values, [path]: value } }))}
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
                onChange((before) => ({ channels: { ...before.channels, [key]: channel } }))
              }
            />
          ))}
        </ControlPanel>
      </div>
    </DropArea>
  );
}

/** Windows editors may save UTF-16, which they mark in the first two bytes. */
async function readText(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]])
    .decode(bytes)
    .replace(/\r\n?/g, '\n');
}
