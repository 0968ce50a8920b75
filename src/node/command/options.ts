// What `gpu-views render` was asked to do.
import { parseArgs } from 'node:util';
import { checkChoice, checkInteger, checkNumber } from '../../model/checks';
import { GpuViewError, invalidArgument, messageOf } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { PRESET_NAMES, type PresetName } from '../../model/volume/appearance/presets';
import { MODES, type VolumeMode } from '../../model/volume/viewerState';

export const HELP = `Usage: gpu-views render <file>... [options]

Draws each file as a picture. A file is a scan or a folder of DICOM, a model, a WGSL or GLSL shader, or a photo.

  -o, --out <path>         A picture's name, or a folder. Default: this folder, where no file is replaced
  -s, --size <WxH>         In pixels. Default: 512x512, and for a photo its own size
  -f, --format <name>      png, jpeg or webp. Default: as --out ends, or png
      --quality <0 to 1>   Of a JPEG or a WebP. Default: 0.92
      --background <css>   A colour. Default: clear, black for a scan, and white in a JPEG
      --time <seconds>     Of a shader, or of a model's first animation. Default: 0, and a model at rest
      --azimuth <degrees>  Turns the camera around a scan or a model
      --elevation <degrees>
      --zoom <factor>
      --preset <name>      Of a scan: ${PRESET_NAMES.join(', ')}
      --mode <name>        Of a scan: ${MODES.join(', ')}
      --graph <file>       Kernels from saveGraph, applied to each picture
  -q, --quiet              Prints only warnings and errors
  -h, --help

Exit status: 0 if every picture was written, 1 if any failed, and 2 for a mistake in the command.`;

export const FORMATS = ['png', 'jpeg', 'webp'] as const;
export type Format = (typeof FORMATS)[number];

export interface RenderOptions {
  files: string[];
  out?: string;
  size?: Size;
  format: Format;
  quality?: number;
  background?: string;
  time?: number;
  camera: { azimuth?: number; elevation?: number; zoom?: number };
  preset?: PresetName;
  mode?: VolumeMode;
  graph?: string;
  quiet: boolean;
}

const TEXT = { type: 'string' } as const;

const OPTIONS = {
  out: { ...TEXT, short: 'o' },
  size: { ...TEXT, short: 's' },
  format: { ...TEXT, short: 'f' },
  quality: TEXT,
  background: TEXT,
  time: TEXT,
  azimuth: TEXT,
  elevation: TEXT,
  zoom: TEXT,
  preset: TEXT,
  mode: TEXT,
  graph: TEXT,
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** The format that a name's ending stands for, if any. */
export function formatOf(path = ''): Format | undefined {
  const ending = /\.(\w+)$/.exec(path.toLowerCase())?.[1].replace('jpg', 'jpeg');
  return FORMATS.find((format) => format === ending);
}

/** Gives `undefined` when help is asked for. */
export function parseCommand(words: string[]): RenderOptions | undefined {
  const { values, positionals } = split(words);
  const [command, ...files] = positionals;
  if (values.help || command === 'help') return undefined;
  if (command !== 'render') throw mistake(command ? `There is no command "${command}".` : 'Give a command.');
  if (files.length === 0) throw mistake('Give a file to render.');

  const { out, background, graph, quiet = false } = values;
  const named = formatOf(out);
  const format = checkChoice('--format', values.format?.replace('jpg', 'jpeg') ?? named ?? 'png', FORMATS);
  if (named && named !== format) throw mistake(`--out names a ${named} file, but --format is ${format}.`);
  if (/\.(gif|avif|tiff?|bmp|heic|jxl|svg|pdf|mp4|webm)$/i.test(out ?? ''))
    throw mistake('--out must be a folder, or end in .png, .jpg or .webp.');
  if (named && files.length > 1) throw mistake('For several files, --out must be a folder.');

  function number(
    name: 'quality' | 'time' | 'azimuth' | 'elevation' | 'zoom',
    least?: number,
    most?: number,
  ): number | undefined {
    const text = values[name];
    if (text === undefined) return undefined;
    return checkNumber(
      `--${name}`,
      text.trim() && Number.isFinite(Number(text)) ? Number(text) : text,
      least,
      most,
    );
  }
  const camera = {
    azimuth: number('azimuth'),
    elevation: number('elevation', -90, 90),
    zoom: number('zoom', 0.01),
  };
  return {
    files,
    out,
    format,
    background,
    graph,
    quiet,
    size: values.size === undefined ? undefined : parseSize(values.size),
    quality: number('quality', 0, 1),
    time: number('time'),
    camera: Object.fromEntries(Object.entries(camera).filter(([, value]) => value !== undefined)),
    preset: values.preset === undefined ? undefined : checkChoice('--preset', values.preset, PRESET_NAMES),
    mode: values.mode === undefined ? undefined : checkChoice('--mode', values.mode, MODES),
  };
}

function split(words: string[]) {
  // `parseArgs` takes a negative number for an option, unless it follows an equals sign.
  const args: string[] = [];
  for (const word of words)
    if (/^-[\d.]+$/.test(word) && /^--\w+$/.test(args.at(-1) ?? '')) args.push(`${args.pop()}=${word}`);
    else args.push(word);
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (thrown) {
    throw mistake(`${messageOf(thrown).split('. ')[0]}.`);
  }
}

function parseSize(text: string): Size {
  const [, width, height = width] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  if (!width) throw invalidArgument('--size', 'a width and a height, such as 512x512', text);
  const side = (digits: string): number => checkInteger('A side of --size', Number(digits), 1, 2 ** 17);
  return { width: side(width), height: side(height) };
}

function mistake(message: string): GpuViewError {
  return new GpuViewError('invalid-argument', message);
}
