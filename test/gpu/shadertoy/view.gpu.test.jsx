import { ShaderInput, ShaderView } from 'gpu-views';
import { convertShadertoy, reviveChannels, ShadertoyView } from 'gpu-views/shadertoy';
import { expect, test } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import storedChannel from '../../stored/channel-1.json';
import { IS_WEBKIT } from '../../support/gpu.js';
import {
  bufferTab,
  cubeTab,
  fromPass,
  imageTab,
  inApiSpelling,
  mainImage,
  media,
  shaderOfTabs,
} from '../../support/shadertoy.js';
import { countCalls } from '../../support/spies.js';
import { BLUE, expectNear, frames, GREEN, mount, pixel, RED } from '../../support/views.jsx';

const BLACK = [0, 0, 0, 255];
const show = (source, props) => mount(<ShadertoyView source={source} {...props} />);
const column = (...colors) => new ImageData(Uint8ClampedArray.from(colors.flat()), 1);

test('the origin is at the bottom left, and the picture is opaque even where it discards', async () => {
  const picture = await show(mainImage('if (p.x > 16.) discard; o = vec4(p.y > 8., p.y < 8., 0, 0);')).read();
  expect([pixel(picture, 0, 0), pixel(picture, 0, 15), pixel(picture, 31, 0)]).toEqual([RED, GREEN, BLACK]);
});

test('the clock, the date and the size are there', async () => {
  const now = new Date();
  const seconds = now.getHours() * 3600 + now.getMinutes() * 60;
  const isToday = `iDate.x >= ${now.getFullYear()}. && mod(iDate.w - ${seconds}., 86400.) < 200.`;
  const source = shaderOfTabs(
    bufferTab(
      'A',
      'o = vec4(iTime + iTimeDelta * 10., iFrameRate * 20., iResolution.x + iResolution.y, texture(iChannel0, p));',
      [fromPass('A')],
    ),
    imageTab(`o = texture(iChannel0, p) / 255. * float(${isToday});`, [fromPass('A')]),
  );
  const view = show(source, { time: 1 });
  await view.read();
  expect(await view.set({ time: 3 }).color()).toEqual([23, 10, 48, 255]);
});

test('a buffer holds 32 bits, and counts frames from 0, in either spelling', async () => {
  const source = shaderOfTabs(
    imageTab('o = vec4(texture(iChannel0, p / iResolution.xy).x - 1e7, iFrame, 0, 0) / 255.;', [
      fromPass('C'),
    ]),
    bufferTab('C', 'o = iFrame == 0 ? vec4(1e7) : texture(iChannel0, p / iResolution.xy) + 3.;', [
      fromPass('C'),
    ]),
  );
  for (const spelling of [source, JSON.stringify([source]), inApiSpelling(source)]) {
    const view = show(spelling, { time: 0 });
    for (const time of [0, 1, 2]) await view.set({ time }).read();
    expect(await view.color(7, 5)).toEqual([6, 2, 0, 255]);
  }
});

test('Cube A gives back the direction that it is read in', async () => {
  const source = shaderOfTabs(
    cubeTab('o = vec4(ray, 1);'),
    imageTab('o = .5 + .5 * texture(iChannel0, vec3(2, -3, 6) * sign(p.x - 16.));', [fromPass('Cube')]),
  );
  const picture = await show(source).read();
  const expected = (sign) => [...[2, -3, 6].map((part) => 127.5 + (127.5 * sign * part) / 7), 255];
  expectNear(pixel(picture, 31, 0), expected(1));
  expectNear(pixel(picture, 0, 0), expected(-1));
});

test('a channel is upright and repeats, unless its options say otherwise', async () => {
  const source = mainImage('o = texture(iChannel1, vec2(.5, 1.25));');
  const picture = column(RED, GREEN);
  const colorWith = (channel) => show(source, { channels: [null, channel] }).color();
  expect(await colorWith(picture)).toEqual(GREEN);
  expect(await colorWith({ source: picture, flip: false })).toEqual(RED);
  expect(await colorWith({ source: picture, wrap: 'clamp' })).toEqual(RED);
});

test('six pictures are a cube, and a .bin file is a volume', async () => {
  const cube = [RED, RED, RED, GREEN, RED, RED].map((color) => column(color));
  const header = [0x004e4942, 1, 1, 2, 1];
  const volume = new File([Uint32Array.from(header), Uint8Array.of(0, 255)], 'noise.bin');
  const source = mainImage('o = texture(iChannel0, vec3(0, -1, 0)); o.b = texture(iChannel1, vec3(.75)).r;');
  expect(await show(source, { channels: [cube, volume] }).color()).toEqual([0, 255, 255, 255]);
});

test("stock media is the app's own, or a stand-in of its size that is drawn once", async () => {
  const path = '/media/a/f735bee5b64ef988.png';
  const body = `ivec2 at = ivec2(p); vec4 here = texelFetch(iChannel0, at, 0);
    o = vec4(textureSize(iChannel0, 0).x == 256, here.r == texelFetch(iChannel0, at + ivec2(37, 17), 0).g, here.b + 0. * iTime, 1);`;
  const source = shaderOfTabs(imageTab(body, [media('texture', path), media('video', '/unused.webm')]), {
    type: 'sound',
    code: '',
  });
  const warnings = [];
  const picture = await show(source, { onWarning: (warning) => warnings.push(warning.message) }).read();
  expect(pixel(picture, 3, 3).slice(0, 2)).toEqual([255, 255]);
  expect(new Set(picture.data).size).toBeGreaterThan(150);
  expect(warnings).toEqual([expect.stringContaining('Sound tab'), expect.stringContaining(path)]);

  const counted = countCalls();
  await frames(5);
  const { beginRenderPass, submit } = counted();
  expect(beginRenderPass).toBeGreaterThan(0);
  expect(beginRenderPass).toBeLessThanOrEqual(submit);

  const resolveMedia = async (asked) => (asked === path ? column(BLUE) : undefined);
  expect(await show(source, { resolveMedia }).color(0, 15)).toEqual([0, 255, 255, 255]);
});

test.each([
  ['video', 'vec2(.5)', 640],
  ['music', 'vec2(.1, .25)', 512],
  ['cubemap', 'vec3(0, 1, 0)', 256],
  ['volume', 'vec3(.3)', 32],
])('a stand-in for %s has something in it', async (type, point, width) => {
  const body = `o = vec4(length(texture(iChannel0, ${point}).rgb) > .05, iChannelResolution[0].x == ${width}., 0, 1);`;
  expect(
    await show(shaderOfTabs(imageTab(body, [media(type, '/media/x', { filter: 'mipmap' })]))).color(),
  ).toEqual([255, 255, 0, 255]);
});

test('the keyboard tells down, pressed and toggled, also from saved JSON', async () => {
  const key = (row) => `texelFetch(iChannel0, ivec2(65, ${row}), 0).r`;
  const source = shaderOfTabs(
    bufferTab('A', `o = vec4(${key(0)}, texture(iChannel1, p).g + ${key(1)} * .2, ${key(2)}, 1);`, [
      media('keyboard', ''),
      fromPass('A'),
    ]),
    imageTab('o = texture(iChannel0, p);', [fromPass('A')]),
  );
  const props = JSON.parse(JSON.stringify(await convertShadertoy(source)));
  const view = await mount(
    <ShaderView {...props} input={reviveChannels({ ...props.input, ...storedChannel })} />,
  ).ready();
  await userEvent.click(view.root);
  await userEvent.keyboard('{a>}');
  await expect.poll(view.color).toEqual([255, 51, 255, 255]);
  await userEvent.keyboard('{/a}a');
  await expect.poll(view.color).toEqual([0, 102, 0, 255]);
});

test.skipIf(IS_WEBKIT)('the camera is asked for, and given back', async () => {
  const streams = [];
  const { getUserMedia } = navigator.mediaDevices;
  navigator.mediaDevices.getUserMedia = async (wish) => {
    streams.push(await getUserMedia.call(navigator.mediaDevices, wish));
    return streams.at(-1);
  };
  const view = show(
    shaderOfTabs(
      imageTab('o = vec4(texture(iChannel0, vec2(.1)).a);', [media('webcam', '/presets/webcam.png')]),
    ),
  );
  await expect.poll(view.color).toEqual([255, 255, 255, 255]);
  delete navigator.mediaDevices.getUserMedia;
  view.unmount();
  await expect.poll(() => streams.map(({ active }) => active)).toEqual([false]);
});

test('iMouse is zero, follows a drag, and its signs tell of the press', async () => {
  const source = shaderOfTabs(
    bufferTab('A', 'o = texture(iChannel0, p) + float(iMouse.w > 0.);', [fromPass('A')]),
    imageTab(
      'o = vec4(p.x < 1. ? iMouse.xyz + 100. : vec3(iMouse.w + 100., texture(iChannel0, p).x, 0), 0) / 255.;',
      [fromPass('A')],
    ),
  );
  const view = show(source);
  const mouse = async () => [
    ...(await view.color(0, 0)).slice(0, 3),
    ...(await view.color(1, 0)).slice(0, 2),
  ];
  expect(await mouse()).toEqual([100, 100, 100, 100, 0]);
  await commands.mouse('down', [10, 4]);
  await commands.mouse('move', [20, 6]);
  await expect.poll(mouse).toEqual([120, 110, 110, 88, 1]);
  await commands.mouse('up');
  await commands.mouse('move', [2, 2]);
  await expect.poll(mouse).toEqual([120, 110, 90, 88, 1]);
});

test("a shader's own uniforms come from input, or from a store, whatever their names", async () => {
  const head =
    'uniform float target, unused, gains[2]; uniform bool on; uniform vec3 tint; uniform mat2 turn; uniform sampler2D photo;';
  const source = mainImage(
    'o = on ? vec4(tint * target * gains[1] * turn[1].x, 1) + texture(photo, p) : vec4(0);',
    head,
  );
  const input = {
    target: 0.5,
    unused: 1,
    gains: [0, 2],
    on: true,
    tint: '#ff0000',
    turn: [0, 0, 1, 0],
    photo: column(BLUE),
  };
  expect(await show(source, { input }).color()).toEqual([255, 0, 255, 255]);
  const store = new ShaderInput(input);
  const view = await show(source, { input: store }).ready();
  store.set({ target: 0.1 });
  expect(await view.color()).toEqual([51, 0, 255, 255]);
  expect((await show(source, { input: { tnit: 1 } }).failure()).code).toBe('input-unknown');
});

test.each([
  'precision mediump float; uniform vec2 u_resolution, u_mouse; uniform float u_time; float round(float x) { return x; }\nvoid main() { float flat = u_time; gl_FragColor = vec4(round(flat) / 10., 6. / 160. * u_resolution.y + u_mouse.y, 1, 0); }',
  '#version 300 es\nprecision highp float; in vec2 vUv; uniform float time; layout(location = 0) out vec4 color;\nvoid main() { color = vec4(time / 10., .6, vUv.y > .9, 1); }',
  'uniform vec2 iResolution; uniform float iTime;\nvoid mainImage(out vec4 o, vec2 p) { o = vec4(iTime / 10., .6, iResolution == vec2(32, 16), 1); }\nvoid main() { mainImage(gl_FragColor, gl_FragCoord.xy); }',
])('a shader that was written for plain WebGL runs: %#', async (source) => {
  expect(await show(source, { time: 2 }).color()).toEqual([51, 153, 255, 255]);
});

test('an error has its tab, line and column, and the last picture stays', async () => {
  const view = await show(mainImage('o = vec4(0, 1, 0, 1);')).ready();
  view.set({ source: shaderOfTabs(imageTab(''), bufferTab('B', '  o = oops;')) });
  expect(await view.failure()).toMatchObject({ code: 'shader-compile', tab: 'Buffer B', line: 3, column: 7 });
  expect(await view.set({ source: mainImage('o = vec4(1, 0, 0, 1);') }).color()).toEqual(RED);
});

test('a shader that reads no clock is drawn once', async () => {
  await show(mainImage('o = iMouse;')).ready();
  await frames(3);
  const counted = countCalls();
  await frames(5);
  expect(counted().submit).toBe(0);
});
