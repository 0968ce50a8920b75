import { beforeAll, expect, test } from 'vitest';
import { ffmpeg, setup } from '../support/ffmpeg.js';
import { dropFiles, useBuiltPages } from '../support/pages.js';
import { downloadOf, linkTo, middleOf, refill } from '../support/playground.js';

const open = useBuiltPages('playground');
beforeAll(setup, 300_000);

const run = (line, input) =>
  Buffer.from(ffmpeg(undefined, [line.split(' ')], input?.toString('base64')), 'base64');
const streamsOf = (file) =>
  String(run('ffprobe -show_entries stream=codec_type,width -of csv=p=0 in', file)).trim().split('\n');

/** Each frame, as so many RGB pixels across. */
function framesOf(file, across = 1) {
  const bytes = run(
    `ffmpeg -i in -an -fps_mode passthrough -vf format=rgb24,scale=${across}:1:flags=area -f rawvideo out`,
    file,
  );
  return Array.from({ length: bytes.length / 3 / across }, (_, frame) => [
    ...bytes.subarray(3 * across * frame, 3 * across * (frame + 1)),
  ]);
}

function expectNear(found, expected) {
  expect(
    found.map(
      (values, frame) => values.every((value, at) => Math.abs(value - expected[frame]?.[at]) < 8) || values,
    ),
  ).toEqual(expected.map(() => true));
}

async function save(page, { size, seconds }) {
  const dialog = page.getByRole('dialog');
  if (size) await dialog.getByRole('combobox', { name: 'Size' }).selectOption(size);
  if (seconds) await refill(dialog.getByLabel('Seconds'), String(seconds));
  const file = await downloadOf(page, () => dialog.getByRole('button', { name: 'Save' }).click());
  await dialog.waitFor({ state: 'detached' });
  return file;
}

const ORANGE = () =>
  run(
    'ffmpeg -f lavfi -i color=0xff8000:s=64x64:d=0.2:r=25 -f lavfi -i sine=d=0.2 -pix_fmt yuv420p -vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc bt709 -f mp4 out',
  );

test('the Shader page writes each moment of its clock once, and a long export can be cancelled', async () => {
  const page = await open({
    hash: linkTo(
      '@fragment fn main() -> @location(0) vec4f { return vec4f(min(view.time * 5, 1), 0.4, 0, 1); }',
    ),
  });
  await middleOf(page).toEqual([255, 102, 0, 255]);
  await page.getByLabel('Export').selectOption('Video');
  await refill(page.getByLabel('Seconds'), '600');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByLabel('Writing').waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.getByLabel('Export', { exact: true }).selectOption('Video');
  const file = await save(page, { size: '640 × 360', seconds: 0.2 });
  expect(streamsOf(file)).toEqual(['video,640']);
  expectNear(
    framesOf(file),
    [0, 1, 2, 3, 4, 5].map((frame) => [(255 * frame) / 6, 102, 0]),
  );
});

test('the Image page writes a graded video with its sound', async () => {
  const page = await open({ hash: '#/image' });
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'clip.mp4', mimeType: 'video/mp4', buffer: ORANGE() });
  await page.getByText('clip.mp4').waitFor();
  await page.getByLabel('Add a filter').selectOption('Invert');
  await page.getByRole('button', { name: 'Video…' }).click();
  const file = await save(page, {});
  expect(streamsOf(file)).toEqual(['video,64', 'audio']);
  expectNear(framesOf(file), new Array(5).fill([0, 127, 255]));
});

test('the Effects page writes a stack over a dropped video, with its frames and its sound', async () => {
  const page = await open({ hash: '#/effects' });
  await page.locator('.stage[data-status=ready]').waitFor();
  await dropFiles(page, { 'clip.mp4': [...ORANGE()] }, 'video/mp4');
  await page.getByLabel('JSX').getByText('<Picture').waitFor();
  await page.getByRole('button', { name: 'Video…' }).click();
  const file = await save(page, { size: '640 × 360' });
  expect([streamsOf(file), framesOf(file).length]).toEqual([['video,640', 'audio'], 5]);
});

test('the Mesh page writes one turn of the model', async () => {
  const page = await open({ hash: '#/mesh' });
  await page.getByRole('button', { name: 'Video…' }).click();
  const frames = framesOf(await save(page, { size: '640 × 360', seconds: 0.2 }), 32);
  // The spout swings from one side to the other.
  const changeTo = (frame) => Math.max(...frames[frame].map((value, at) => Math.abs(value - frames[0][at])));
  expect([frames.length, changeTo(3) > 10]).toEqual([6, true]);
});
