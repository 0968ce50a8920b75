import { checkChoice } from '../../../model/checks';
import type { Warning } from '../../../model/errors';
import { hasCompute } from '../../core/device/request';
import { constants } from '../../core/wgsl/link';
import { layersOf, shaderOf, usesTransferFunction } from '../appearance/modes';
import lighting from '../light/lighting.wgsl?raw';
import type { LightNeeds } from '../light/lightVolume';
import lightVolume from '../light/lightVolume.wgsl?raw';
import occlusion from '../light/occlusion.wgsl?raw';
import shadows from '../light/shadows.wgsl?raw';
import gradientOpacity from '../matter/gradientOpacity.wgsl?raw';
import { layerSources } from '../matter/layers';
import matter from '../matter/matter.wgsl?raw';
import opacity from '../matter/opacity.wgsl?raw';
import overlayMatter from '../matter/overlays.wgsl?raw';
import sampledTable from '../matter/sampledTable.wgsl?raw';
import table from '../matter/table.wgsl?raw';
import userShader from '../matter/userShader.wgsl?raw';
import bricks from '../skipping/bricks.wgsl?raw';
import occupancy from '../skipping/occupancy.wgsl?raw';
import pastPeaks from '../skipping/peaks/pastPeaks.wgsl?raw';
import peaks from '../skipping/peaks/peaks.wgsl?raw';
import tiles from '../skipping/tiles.wgsl?raw';
import type { VolumeDisplay } from '../types';
import composite from './composite.wgsl?raw';
import overlays from './overlays.wgsl?raw';
import projection from './projection.wgsl?raw';
import ray from './ray.wgsl?raw';
import scene from './scene.wgsl?raw';
import slice from './slice.wgsl?raw';
import window from './window.wgsl?raw';

/** Which shaders draw a picture. Props that leave it the same compile nothing. */
export interface Variant {
  /** To be linked, in this order. */
  sources: string[];
  /** Whether they declare `castRay`. A slice has a fragment shader instead. */
  castsRays: boolean;
  /** How its rays leave out what cannot show, if they do. */
  skipping?: 'tiles' | 'peaks';
  /** Set where skipping has a label map to look through. */
  hasLabels?: boolean;
  /** Set where the main volume lies in an atlas. */
  paged?: PagedSources;
  /** Missing where there is no light volume. */
  light?: LightNeeds;
  /** The sources that paths of light start from, if the picture goes on to them. */
  cinematic?: string[];
  /** Set where the device cannot draw all that was asked for. */
  warning?: Warning;
}

/** The shaders for a volume in an atlas, whose code comes with the first such volume. */
export interface PagedSources {
  channelCount: number;
  /** They replace how the main volume is read. */
  reading: string[];
  /** The files of these names. */
  slots: string;
  slotPlaces: string;
  borders: string;
  sliceOfAtlas: string;
  pastPeaksInAtlas: string;
}

const NO_SHADOWS: Warning = {
  code: 'needs-webgpu',
  message: 'Shadows and cinematic quality need WebGPU, so the volume is drawn without them.',
};

/** As in projection.wgsl. */
const REDUCTIONS = { mip: 0, max: 0, minip: 1, min: 1, average: 2, mean: 2 };

/** What a variant depends on that is known only once the volume has loaded. */
export interface VolumeFacts {
  /** Whether a slice shows red, green and blue. Default: `false`. */
  isInColor?: boolean;
  /** As in `TransferTable`, for any of them. Default: `false`. */
  needsRemainders?: boolean;
  /** Default: none, for a volume in one texture. */
  paged?: PagedSources;
  /** They replace where a ray ends. Default: none. */
  endings?: string[];
}

export function variantFor(device: GPUDevice, display: VolumeDisplay, facts: VolumeFacts = {}): Variant {
  const { mode = 'composite', slab, labels, fusion } = display;
  const { isInColor = false, needsRemainders = false, paged, endings = [] } = facts;
  const common = [
    scene,
    ray,
    window,
    overlays,
    ...endings,
    ...(paged?.reading ?? []),
    constants({ LABELS: Boolean(labels), FUSION: Boolean(fusion), CHANNEL_COUNT: paged?.channelCount ?? 1 }),
  ];
  if (usesTransferFunction(mode))
    return compositeVariant(
      device,
      [...common, table, constants({ PRECISE: needsRemainders })],
      display,
      paged,
    );
  if (mode === 'slice' && !slab)
    return {
      sources: [...common, slice, paged?.sliceOfAtlas ?? '', constants({ COLOR: isInColor })],
      castsRays: false,
    };
  return projectionVariant(common, display, paged);
}

function compositeVariant(
  device: GPUDevice,
  common: string[],
  display: VolumeDisplay,
  paged?: PagedSources,
): Variant {
  const skips = !display.debug?.plainMarch;
  const marching = [...common, ...matterSources(device, display, paged), lighting, composite];
  if (skips) marching.push(tiles, occupancy);

  const isLit = Boolean(display.lighting ?? true);
  const wantsShadows = display.quality === 'cinematic' || Boolean(display.shadows);
  const hasShadows = wantsShadows && hasCompute(device);
  const isCinematic = hasShadows && display.quality === 'cinematic';
  const needs: LightNeeds = {
    shadows: hasShadows,
    occlusion: isCinematic || Boolean(display.ambientOcclusion),
    unlit: [...marching, constants({ LIT: false, SHADED: false })],
  };
  const light = needs.shadows || needs.occlusion ? needs : undefined;
  const sources = [...marching, constants({ LIT: isLit, SHADED: isLit || light !== undefined })];
  if (needs.shadows) sources.push(lightVolume, shadows);
  if (needs.occlusion) sources.push(lightVolume, occlusion);
  return {
    sources,
    castsRays: true,
    skipping: skips ? 'tiles' : undefined,
    hasLabels: Boolean(display.labels),
    paged,
    light,
    cinematic: isCinematic ? [...sources, constants({ SHADED: false })] : undefined,
    warning: wantsShadows && !hasShadows ? NO_SHADOWS : undefined,
  };
}

function matterSources(device: GPUDevice, display: VolumeDisplay, paged?: PagedSources): string[] {
  const sources = [
    matter,
    opacity,
    constants({ NEAREST: display.interpolation === 'nearest', OPEN_ENDED: Boolean(paged) }),
  ];
  if (device.features.has('float32-filterable')) sources.push(sampledTable);
  if (display.gradientOpacity?.length) sources.push(gradientOpacity);
  if (shaderOf(display) !== undefined) sources.push(userShader);
  if (display.labels || display.fusion) sources.push(overlayMatter);
  const layers = layersOf(display);
  if (layers.length === 0) sources.push(...bordersFor(display, paged));
  const channelCount = paged?.channelCount ?? 1;
  if (layers.length > 0 || channelCount > 1) sources.push(...layerSources(layers.length, channelCount));
  return sources;
}

/** Two samples share a page if neither lies more than a voxel from their middle. */
function bordersFor({ step = 0.5 }: VolumeDisplay, paged?: PagedSources): string[] {
  return paged && step <= 2 ? [paged.borders] : [];
}

function projectionVariant(common: string[], display: VolumeDisplay, paged?: PagedSources): Variant {
  const { mode, slab, debug } = display;
  const isSlab = mode === 'slice';
  const reduction = isSlab
    ? checkChoice('slab.mode', slab?.mode ?? 'max', ['max', 'min', 'mean'] as const)
    : checkChoice('mode', mode, ['mip', 'minip', 'average'] as const);
  const sources = [
    ...common,
    ...bordersFor(display, paged),
    projection,
    constants({ REDUCTION: REDUCTIONS[reduction], SLAB: isSlab }),
  ];
  if (isSlab || mode === 'average' || debug?.plainMarch) return { sources, castsRays: true };
  return {
    sources: [...sources, bricks, peaks, pastPeaks, paged?.pastPeaksInAtlas ?? ''],
    castsRays: true,
    skipping: 'peaks',
    paged,
  };
}
