import { checkInteger, checkOptionNames } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { checkRect, wholeRect, type Rect } from '../../../model/geometry/rect';
import {
  checkTensor,
  countOf,
  TensorNode,
  type Shape,
  type TensorRecorder,
  type TensorSource,
} from './tensor';

/** Where in a larger tensor a result goes. */
export interface PlaceOptions {
  /** The target's first channel to write. Default: 0. */
  channelOffset?: number;
  /** The columns and rows to write. The rest of the target is left as it is. Default: all. */
  clipRect?: Rect;
}

interface Placement {
  /** The corners of what is written: the first column and row, and those after the last. */
  clip: number[];
  shape: Shape;
  count: number;
  targetChannels: number;
  channelOffset: number;
}

const PLACE = `
struct Placement { clip: vec4u, shape: vec4u, count: u32, targetChannels: u32, channelOffset: u32 }
@group(0) @binding(0) var<uniform> placement: Placement;
@group(0) @binding(1) var<storage> source: array<f32>;
@group(0) @binding(2) var<storage, read_write> result: array<f32>;
@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
  let at = elementOf(id, workgroups);
  if (at >= placement.count) { return; }
  let place = placeOf(at, placement.shape);
  if (any(place.zy < placement.clip.xy) || any(place.zy >= placement.clip.zw)) { return; }
  result[at / placement.shape.w * placement.targetChannels + placement.channelOffset + place.w] = source[at];
}`;

/** `target`, with `source` in place of some of its channels. */
export function placeChannels(
  target: TensorSource,
  source: TensorSource,
  options: PlaceOptions = {},
): TensorNode {
  const [whole, part] = [checkPlacement(target, target, {}), checkPlacement(target, source, options)];
  return new TensorNode(
    [...target.shape],
    [target, source],
    (recorder, [before, placed], result) => {
      recordPlacement(recorder, before, result, whole);
      recordPlacement(recorder, placed, result, part);
    },
    'placeChannels',
  );
}

export function checkPlacement(target: TensorSource, source: TensorSource, options: PlaceOptions): Placement {
  const [to, from] = [checkTensor('target', target), checkTensor('source', source)];
  const channelOffset = checkInteger(
    'channelOffset',
    checkOptionNames('options', options, ['channelOffset', 'clipRect']).channelOffset ?? 0,
    0,
  );
  if (from.every((side, axis) => (axis < 3 ? side === to[axis] : channelOffset + side <= to[axis]))) {
    const size = { width: to[2], height: to[1] };
    const { x, y, width, height } = checkRect('clipRect', options.clipRect ?? wholeRect(size), size);
    return {
      clip: [x, y, x + width, y + height],
      shape: from,
      count: countOf(from),
      targetChannels: to[3],
      channelOffset,
    };
  }
  throw new GpuViewError(
    'out-of-bounds',
    `A result of ${from.join(' × ')} at channelOffset ${channelOffset} does not fit a target of ${to.join(' × ')}.`,
  );
}

export function recordPlacement(
  recorder: TensorRecorder,
  source: GPUBuffer,
  result: GPUBuffer,
  placement: Placement,
): void {
  recorder.run(PLACE, 'main', { placement, source, result }, placement.count);
}
