import { channelKey, channelOfKind } from './glsl/tabs';
import { createSketch, type Sketch } from './sketch';

const files = import.meta.glob<string>('../../demo/shaders/*', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const source = (name: string): string => files[`../../demo/shaders/${name}`];

export const EXAMPLES: Sketch[] = [
  createSketch('A first gradient', source('gradient.wgsl')),
  createSketch('Melting shapes', source('blobs.wgsl')),
  createSketch('Truchet tiles', source('truchet.wgsl')),
  createSketch('Stained glass', source('cells.wgsl')),
  createSketch('Marble', source('marble.wgsl')),
  createSketch('Aurora', source('aurora.wgsl')),
  createSketch('Julia set', source('julia.wgsl')),
  createSketch('Ray marching', source('raymarch.wgsl')),
  createSketch('Ink in water', source('fluid.wgsl'), {
    passes: [
      { name: 'flow', shader: source('fluid-flow.wgsl'), size: [128, 96] },
      { name: 'ink', shader: source('fluid-ink.wgsl'), size: [384, 288] },
    ],
  }),
  createSketch('Ripples on a photo', source('ripples.wgsl')),
  createSketch('Video as a print', source('print.wgsl'), { pictures: { picture: { kind: 'camera' } } }),
  createSketch('Tunnel, in GLSL', source('tunnel.glsl'), { language: 'glsl' }),
  createSketch('Coral, in GLSL with a buffer', source('coral.glsl'), {
    language: 'glsl',
    tabs: [{ name: 'Buffer A', code: source('coral-buffer.glsl') }],
    channels: {
      [channelKey('Buffer A', 0)]: channelOfKind('Buffer A'),
      [channelKey('Image', 0)]: channelOfKind('Buffer A'),
    },
  }),
];

export const FIRST_SHOWN = EXAMPLES[1];
