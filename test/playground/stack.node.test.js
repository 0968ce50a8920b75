import { expect, test } from 'vitest';
import { propsWithPreset, withPictureLayer } from '../../playground/effects/stack';

const layersOf = (effects) => effects.map((effect, key) => ({ key, effect, props: {} }));

test.each([
  [[], ['Picture']],
  [['Text'], ['Picture', 'Text']],
  [
    ['Solid', 'Aurora', 'Text', 'Noise'],
    ['Solid', 'Aurora', 'Picture', 'Text', 'Noise'],
  ],
  [
    ['Picture', 'Blur'],
    ['Picture', 'Blur'],
  ],
])('a picture dropped on %j makes %j', (before, after) => {
  const layers = withPictureLayer(layersOf(before));
  expect(layers.map(({ effect }) => effect)).toEqual(after);
  expect(new Set(layers.map(({ key }) => key)).size).toBe(after.length);
});

test('a full stack gives up no layer for a picture', () => {
  expect(() => withPictureLayer(layersOf(Array(32).fill('Blur')))).toThrow('Remove one');
});

test('a preset replaces only the props that it sets', () => {
  const layer = { effect: 'Text', props: { preset: 'code', text: 'Mine', color: '#123456', weight: 900 } };
  expect(propsWithPreset(layer, 'serif')).toEqual({ preset: 'serif', text: 'Mine', color: '#123456' });
  expect(propsWithPreset(layer, undefined)).toEqual({ text: 'Mine', color: '#123456', weight: 900 });
});
