import { render } from '@testing-library/react';
import { VectorscopeView, WaveformView } from 'gpu-views';
import { createSegmentation, SegmentList } from 'gpu-views/segmentation';
import { waitUntilReady } from 'gpu-views/testing';
import { createVolume, MprGrid } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { until } from '../support/views.jsx';

const PAGE_TEXT = {
  direction: 'rtl',
  textAlign: 'center',
  textIndent: '20px',
  textTransform: 'uppercase',
  letterSpacing: '3px',
  wordSpacing: '5px',
};
const photo = new ImageData(2, 2);
const volume = createVolume({ data: new Uint8Array(27), dimensions: [3, 3, 3] });
const segmentation = createSegmentation(volume);
segmentation.addSegment({ label: 'Liver' });

/** Each piece of text, with the edges of its lines. */
function placesOfText(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const places = [];
  while (walker.nextNode()) {
    range.selectNodeContents(walker.currentNode);
    const lines = [...range.getClientRects()].map(({ left, right, top }) => [left, right, top]);
    places.push([walker.currentNode.data, lines]);
  }
  return places;
}

test.each([
  ['a waveform', <WaveformView source={photo} />, '100'],
  ['a vectorscope', <VectorscopeView source={photo} />, 'Mg'],
  ['a grid', <MprGrid volume={volume} show3d={false} />, 'Sagittal'],
  ['a list of segments', <SegmentList segmentation={segmentation} />, 'Add segment'],
])("the page's text styles move no label of %s", async (_, element, label) => {
  const page = render(<div style={{ width: 400 }}>{element}</div>).container.firstChild;
  if (page.querySelector('canvas')) await waitUntilReady(page);
  await until(() => page.textContent.includes(label));
  const before = placesOfText(page);

  Object.assign(page.style, PAGE_TEXT);
  expect(placesOfText(page)).toEqual(before);
});
