// Shadertoy's stock media is not ours to ship. A stand-in is a pass of the same kind and size, so it is plain data too.
import type { Channel } from '../../../io/shadertoy/project';
import type { ShaderPass } from '../types';
import patterns from './standIns.wgsl?raw';

interface Stock {
  /** A function of `standIns.wgsl`. */
  pattern: string;
  size: [width: number, height: number];
}

const square = (pattern: string, side: number): Stock => ({ pattern, size: [side, side] });

/** By the start of the file's name, now or on the early site. What is not listed has the usual size of its type. */
const STOCK: [names: RegExp, stock: Stock][] = [
  [/^(0a405623|tex10)/, square('greyNoise', 64)],
  [/^(0c7bf5fe|tex12)/, square('greyNoise', 256)],
  [/^(3083c722|tex11)/, square('colorNoise', 64)],
  [/^(f735bee5|tex16)/, square('colorNoise', 256)],
  [/^cb49c003/, square('colorNoise', 1024)],
  [/^(85a6d686|tex15)/, square('bayer', 8)],
  [/^08b42b43/, square('font', 1024)],
  [/^(cbcbb5a6|tex14)/, { pattern: 'stone', size: [256, 32] }],
  [/^(10eb4fe0|8de3a392|95b90082|ad56fba9|bd646477|e6e5631c|tex00)/, square('stone', 512)],
  [/^(585f9546|cube00)/, square('sky', 512)],
  [/^(793a1056|550a8cce|0681c014|cube0[135])/, square('sky', 64)],
  [/^27012b4e/, square('greyVolume', 32)],
];

const USUAL: Partial<Record<Channel['type'], Stock>> = {
  picture: square('stone', 1024),
  video: { pattern: 'film', size: [640, 360] },
  cube: square('sky', 256),
  volume: square('colorVolume', 32),
  sound: { pattern: 'music', size: [512, 2] },
};

/** The patterns are separate paragraphs, of which the first holds what they share. */
const [SHARED, ...PATTERNS] = patterns.trim().split(/\n\n(?=\/\/ Pattern)/);

export function standInFor({ texture, type, path = '' }: Channel, mipmaps: boolean): ShaderPass {
  const file = path.slice(path.lastIndexOf('/') + 1);
  const { pattern, size } = STOCK.find(([names]) => names.test(file))?.[1] ?? (USUAL[type] as Stock);
  const shader = `${SHARED}\n\n${PATTERNS.find((text) => text.includes(`fn ${pattern}(`))}\n`;
  const pass: ShaderPass = { name: texture, shader, size, format: 'rgba8unorm', mipmaps };
  if (type === 'volume') return { ...pass, kind: '3d', depth: size[0] };
  return type === 'cube' ? { ...pass, kind: 'cube' } : pass;
}
