import { expect, test } from 'vitest';
import { renamePass } from '../../playground/shader/renamePass';
import { createSketch } from '../../playground/shader/sketch';

const reader = (name) => `// The ink spreads.
struct Drop { ink: f32 }
@group(0) @binding(0) var ${name} : texture_2d<f32>;
fn inky(drop: Drop) -> vec4f { return textureLoad(${name}, vec2(0), 0) * drop.ink; }`;
const STRANGER = 'fn other() { let ink = 1; }';
const SKETCH = createSketch('', reader('ink'), {
  passes: [
    { name: 'ink', shader: reader('ink'), scale: 0.5 },
    { name: 'flow', shader: STRANGER },
  ],
});

test('renaming a pass renames its texture in each tab that reads it, and nothing else', () => {
  expect(renamePass(SKETCH, 0, 'größe')).toEqual({
    shader: reader('größe'),
    passes: [
      { name: 'größe', shader: reader('größe'), scale: 0.5 },
      { name: 'flow', shader: STRANGER },
    ],
  });
});

test.each([
  ['', 'cannot name a texture'],
  ['wet ink', 'cannot name a texture'],
  ['flow', 'Another pass'],
  ['inky', 'already uses'],
])('a pass cannot be renamed to "%s"', (name, words) => {
  expect(() => renamePass(SKETCH, 0, name)).toThrow(words);
});
