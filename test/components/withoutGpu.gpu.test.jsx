import { GpuProvider, ImageView, ShaderInput, ShaderView } from 'gpu-views';
import { Aurora, Effects, Picture, Shape, Solid } from 'gpu-views/effects';
import { gaussianBlur, sobel } from 'gpu-views/kernels';
import { MprGrid } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { writePng } from '../support/imageFiles.js';
import { flat, toCanvas } from '../support/images.js';
import { BLUE, expectNear, mount, onScreen, pixel, RED, shaderOf } from '../support/views.jsx';

const wrapper = ({ children }) => <GpuProvider features={['no-such-feature']}>{children}</GpuProvider>;
const SIZE = { width: 240, height: 160 };
const file = writePng(flat(BLUE, 3, 2));
const url = URL.createObjectURL(file);

async function show(element) {
  const view = mount(element, { wrapper, ...SIZE });
  await view.failure();
  return view;
}
const colorOf = async (view) => pixel(await onScreen(view.root), 120, 60);

const link = (
  <a href="#top" style={{ display: 'block', height: '100%' }}>
    Sign up
  </a>
);

test.each([
  ['with no GPU', <ShaderView style={{ ...SIZE, display: 'grid' }}>{link}</ShaderView>, { wrapper }],
  [
    'with a mistake',
    <ShaderView style={{ ...SIZE, display: 'grid' }} shader={shaderOf('unknown')}>
      {link}
    </ShaderView>,
    {},
  ],
  [
    'in a grid',
    <MprGrid volume="/none.nii" toolbar={false} style={SIZE}>
      {link}
    </MprGrid>,
    { wrapper },
  ],
])("the message %s leaves a view's children in reach", async (_, element, options) => {
  const view = mount(element, options);
  await view.failure();
  expect(view.root.querySelector('[role=alert]').textContent).not.toBe('');
  const { left, top, width, height } = view.root.querySelector('a').getBoundingClientRect();
  for (const share of [0.1, 0.5, 0.95])
    expect(document.elementFromPoint(left + width / 2, top + share * height).tagName).toBe('A');
});

test.each([
  ['a URL', () => url],
  ['a Blob', () => file],
  ['an ImageData', () => flat(BLUE, 3, 2)],
  ['a canvas', () => toCanvas(flat(BLUE, 3, 2))],
  ['an <img> that is still loading', () => Object.assign(new Image(), { src: url })],
])('a photo that is %s shows, with no message', async (_, create) => {
  for (const element of [<ImageView source={create()} />, <Picture source={create()} />]) {
    const view = await show(element);
    await expect.poll(() => colorOf(view)).toEqual(BLUE);
    expect(view.root.textContent).toBe('');
    view.unmount();
  }
});

test('a photo shows through a graph, and the view says why it is not filtered', async () => {
  const view = await show(<ImageView source={sobel(gaussianBlur(file))} />);
  await expect.poll(() => colorOf(view)).toEqual(BLUE);
  expect(view.root.textContent).toContain('no-such-feature');
});

test("a fallback of the app's own takes the photo's place", async () => {
  const view = await show(<ImageView source={url} fallback="Sorry" />);
  expect([view.root.textContent, view.root.querySelector('img')]).toEqual(['Sorry', null]);
});

test.each([
  ['has a mask', <Solid color="red" mask={<Shape />} />],
  [
    'is in a group with a mask',
    <Effects mask={<Shape />}>
      <Solid color="red" />
    </Effects>,
  ],
  [
    'lies under a mask',
    <Effects>
      <Solid color="red" />
      <Shape mask />
    </Effects>,
  ],
  [
    'is in a group that blends',
    <Effects blend="darken">
      <Solid color="white" />
    </Effects>,
  ],
  ['has a live opacity', <Solid color="red" opacity={new ShaderInput({ opacity: 0 })} />],
  ['has a colour that CSS is not given', <Solid color={[1, 0, 0, 0]} />],
  ['has a clear background', <Aurora background="transparent" />],
])('the fallback of a layer that %s does not hide the picture', async (_, layer) => {
  const view = await show(
    <Effects>
      <Picture source={url} />
      {layer}
    </Effects>,
  );
  await expect.poll(() => colorOf(view)).toEqual(BLUE);
});

test('with nothing under it, a masked picture and a live colour still show', async () => {
  const masked = await show(<Picture source={url} mask={<Shape />} />);
  await expect.poll(() => colorOf(masked)).toEqual(BLUE);
  masked.unmount();
  expectNear(await colorOf(await show(<Solid color="red" opacity={new ShaderInput({ opacity: 1 })} />)), RED);
});
