import { checkChoice } from '../../../model/checks';
import bricks from '../skipping/bricks.wgsl?raw';
import composite from './composite.wgsl?raw';
import distances from '../skipping/distances.wgsl?raw';
import field from '../skipping/field.wgsl?raw';
import lighting from '../light/lighting.wgsl?raw';
import overlays from './overlays.wgsl?raw';
import peaks from '../skipping/peaks.wgsl?raw';
import projection from './projection.wgsl?raw';
import scene from './scene.wgsl?raw';
import slice from './slice.wgsl?raw';
import spans from '../skipping/spans.wgsl?raw';
import type { VolumeDisplay } from '../types';

/** A shader, and the values of its overrides. */
export interface Program {
  code: string;
  constants: Record<string, number>;
}

export interface Variant extends Program {
  /** Fills the field by which its rays skip, if they do. */
  field?: Program;
}

/** As in projection.wgsl. */
const REDUCTIONS = { mip: 0, max: 0, minip: 1, min: 1, average: 2, mean: 2 };

/** What every volume shader begins with. They all bind the same first six resources. */
export const COMMON = scene + overlays + bricks;

export function variantFor(display: VolumeDisplay, isColor: boolean): Variant {
  const { mode = 'composite', slab, labels, fusion, debug } = display;
  const program = (body: string, constants: Program['constants']): Program => ({
    code: COMMON + body,
    constants: { LABELS: Number(Boolean(labels)), FUSION: Number(Boolean(fusion)), ...constants },
  });
  function marching(body: string, constants: Program['constants'], filling?: Program): Variant {
    const used = debug?.plainMarch ? undefined : filling;
    return { ...program(spans + body, { ...constants, SKIP: Number(Boolean(used)) }), field: used };
  }
  if (mode === 'composite' || mode === 'iso') {
    const constants = { LIT: Number(display.lighting ?? true), ISO: Number(mode === 'iso') };
    return marching(lighting + composite, constants, program(field + distances, {}));
  }
  if (mode === 'slice' && !slab) return program(slice, { COLOR: Number(isColor) });
  const reduction =
    mode === 'slice' ? checkChoice('slab.mode', slab?.mode ?? 'max', ['max', 'min', 'mean'] as const) : mode;
  const seeksExtreme = (mode === 'mip' || mode === 'minip') && !labels && !fusion;
  return marching(
    projection,
    { REDUCTION: REDUCTIONS[reduction] },
    seeksExtreme ? program(field + peaks, { TURNED: Number(mode === 'minip') }) : undefined,
  );
}
