// Since version 0.6, axes belong to named coordinate systems, and each transformation leads from one to another.
import type { Warning } from '../../../model/errors';
import { listIn, objectIn, textIn, type Json } from '../metadata';

/** The space that an image is shown in. */
export interface CoordinateSystem {
  axes: unknown;
  /** What leads there, after each level's own transformations. */
  transformations: unknown[];
}

const MAX_DEPTH = 8;

/** Transformations one after another, with the steps of each `sequence` in its place. */
export function stepsOf(transformations: unknown, depth = 0): Json[] {
  return listIn(transformations)
    .map(objectIn)
    .flatMap((step) =>
      step.type === 'sequence' && depth < MAX_DEPTH ? stepsOf(step.transformations, depth + 1) : [step],
    );
}

/** The system that the levels lead to. If that has no units, one with units that a scale or a translation leads on to. */
export function coordinateSystemOf(multiscale: Json, warnings: Warning[]): CoordinateSystem {
  const systems = listIn(multiscale.coordinateSystems).map(objectIn);
  const onward = listIn(multiscale.coordinateTransformations).map(objectIn);
  if (systems.length === 0) return { axes: multiscale.axes, transformations: onward };

  const byName = new Map(systems.map((system) => [system.name, system]));
  // Drafts give a name alone.
  const systemAt = (end: unknown): Json | undefined => byName.get(textIn(end) ?? objectIn(end).name);
  const hasUnits = (system?: Json): boolean => listIn(system?.axes).some((axis) => objectIn(axis).unit);
  const [ofLevel] = listIn(objectIn(listIn(multiscale.datasets)[0]).coordinateTransformations);
  const intrinsic = systemAt(objectIn(ofLevel).output) ?? systems[0];
  const leadsToUnits = (one: Json): boolean =>
    systemAt(one.input) === intrinsic &&
    hasUnits(systemAt(one.output)) &&
    stepsOf([one]).every(({ type }) => type === 'scale' || type === 'translation' || type === 'identity');
  const taken = hasUnits(intrinsic) ? undefined : onward.find(leadsToUnits);
  if (onward.some((one) => one !== taken))
    warnings.push({
      code: 'data-left-out',
      message: 'The image is in its own coordinate system. Its transformations to others are not applied.',
    });
  return { axes: (systemAt(taken?.output) ?? intrinsic).axes, transformations: taken ? [taken] : [] };
}
