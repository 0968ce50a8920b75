import { MOST_CHROMA, SKIN_DEGREES } from '../../model/image/scopes';
import { withCover } from '../core/pipelines/cover';
import srgb from '../core/wgsl/srgb.wgsl?raw';
import { constants } from '../core/wgsl/link';
import count from './count.wgsl?raw';
import screen from './screen.wgsl?raw';
import type { WaveformMode } from './types';
import vectorscope from './vectorscope.wgsl?raw';
import waveform from './waveform.wgsl?raw';

export type ScopeKind = WaveformMode | 'vectorscope';

/** As in count.wgsl. */
const COUNTED = { luma: 0, rgb: 1, parade: 1, vectorscope: 2 };

export function channelsOf(kind: ScopeKind): number {
  return kind === 'rgb' || kind === 'parade' ? 3 : 1;
}

export function countingShader(kind: ScopeKind, threads: number): string {
  return `${constants({ THREADS: threads, KIND: COUNTED[kind] })}\n${count}`;
}

export function drawingShader(kind: ScopeKind, isLinear: boolean): string {
  const own =
    kind === 'vectorscope'
      ? [constants({ MOST_CHROMA, SKIN_ANGLE: (SKIN_DEGREES * Math.PI) / 180 }), vectorscope]
      : [constants({ CHANNELS: channelsOf(kind), IS_PARADE: kind === 'parade' }), waveform];
  return withCover([constants({ DECODE: isLinear }), ...own, screen, srgb].join('\n'));
}
