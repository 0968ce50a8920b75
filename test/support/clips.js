// Makes videos with ffmpeg, and has it say what a video holds. A frame shows its number as eight bars, lowest bit first.
import { commands } from 'vitest/browser';

const words = (line) => line.split(/\s+/).filter(Boolean);

async function run(lines, file) {
  const input = file && new Uint8Array(await file.arrayBuffer()).toBase64();
  return Uint8Array.fromBase64(await commands.ffmpeg(lines.map(words), input));
}

export const H264 = '-c:v libx264 -crf 10 -g 15 -bf 2';
export const VP9 = '-c:v libvpx-vp9 -crf 10 -b:v 0 -g 15 -deadline realtime';
export const BT709 = '-colorspace bt709 -color_primaries bt709 -color_trc bt709';

export const numbered = (seconds, fps = 30, size = '128x64') =>
  `nullsrc=s=${size}:r=${fps}:d=${seconds},format=yuv420p,geq=lum='16+219*mod(floor(N/pow(2,floor(8*X/W))),2)':cb=128:cr=128`;

/** Silence, but for a tone that begins at so many seconds. */
export const toneAt = (start, seconds) =>
  `-f lavfi -i aevalsrc='gte(t,${start})*0.5*sin(2*PI*1000*t)':s=48000:d=${seconds}`;

/** `then` are more options, for a second run that only copies the streams. */
export async function makeClip(picture, { options = H264, sound = '', format = 'mp4', then } = {}) {
  const first = `ffmpeg -f lavfi -i ${picture} ${sound} ${options} -f ${format} ${then ? 'first' : 'out'}`;
  const bytes = await run(then ? [first, `ffmpeg -i first -c copy ${then} -f ${format} out`] : [first]);
  return new Blob([bytes], { type: `video/${format}` });
}

export async function served(file, name) {
  await fetch(`/put/${name}`, { method: 'PUT', body: file });
  return `/put/${name}`;
}

/** The streams of a file, and the times at which its frames show. */
export async function probe(file) {
  const bytes = await run(
    [
      'ffprobe -of json -show_streams -show_entries frame=media_type,best_effort_timestamp_time:format=duration in',
    ],
    file,
  );
  const { streams, frames, format } = JSON.parse(new TextDecoder().decode(bytes));
  return {
    video: streams.find(({ codec_type }) => codec_type === 'video'),
    audio: streams.find(({ codec_type }) => codec_type === 'audio'),
    duration: Number(format.duration),
    times: frames
      .filter(({ media_type }) => media_type === 'video')
      .map((frame) => Number(frame.best_effort_timestamp_time)),
  };
}

/** All frames, upright, one after another. */
export function rawFrames(file, filter) {
  return run([`ffmpeg -i in -an -fps_mode passthrough -vf ${filter} -f rawvideo out`], file);
}

export async function numbersIn(file) {
  const bars = await rawFrames(file, 'format=gray,scale=8:1:flags=area');
  return Array.from({ length: bars.length / 8 }, (_, frame) =>
    numberOf((bit) => bars[8 * frame + bit] > 127),
  );
}

/** The number in RGBA bytes or floats. */
export function numberIn({ data, width, height }) {
  const half = data instanceof Float32Array ? 0.5 : 127;
  return numberOf(
    (bit) => data[4 * (Math.floor(height / 2) * width + Math.floor(((bit + 0.5) * width) / 8)) + 1] > half,
  );
}

function numberOf(isSet) {
  return count(8).reduce((sum, bit) => sum + (isSet(bit) ? 2 ** bit : 0), 0);
}

/** WGSL that shows a `u32` so. */
export const barsOf = (number) => `vec4f(vec3f(f32((${number} >> u32(in.uv.x * 8)) & 1)), 1)`;

/** When the sound begins, in seconds on the file's own timeline. */
export async function toneStartIn(file) {
  const bytes = await run(
    [
      'ffmpeg -copyts -i in -vn -af aresample=48000:async=1:first_pts=0:min_hard_comp=0.001 -ac 1 -f f32le out',
    ],
    file,
  );
  return new Float32Array(bytes.buffer).findIndex((value) => Math.abs(value) > 0.2) / 48000;
}

export function psnr(a, b) {
  if (a.length !== b.length) throw new Error(`${a.length} values against ${b.length}.`);
  let squares = 0;
  for (let at = 0; at < a.length; at++) squares += (a[at] - b[at]) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length) / squares);
}

export const count = (length, of = (index) => index) => Array.from({ length }, (_, index) => of(index));
