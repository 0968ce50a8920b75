import { GpuViewError, invalidArgument } from '../../../model/errors';
import { checkDevice } from '../../core/device/checkDevice';
import { hasCompute } from '../../core/device/request';
import { getDevice } from '../../core/device/status';
import { runCompute } from '../../core/programs/run';
import { checkByteLimit } from '../../core/limits';
import { createBuffer } from '../../core/resources/buffers';
import { readBuffer } from '../../core/resources/readback';
import { submit, submitAhead, temporary } from '../../core/resources/recording';
import { checkPlacement, recordPlacement, type PlaceOptions } from './channels';
import element from './element.wgsl?raw';
import {
  checkTensor,
  countOf,
  TensorNode,
  type GpuTensor,
  type Shape,
  type Tensor,
  type TensorRecorder,
  type TensorSource,
} from './tensor';

const WORKGROUP_SIZE = 64;

/** Runs a tensor graph and reads its result back. `device` defaults to the one that views share. */
export async function readTensor(
  source: TensorSource,
  options: { device?: GPUDevice } = {},
): Promise<Tensor> {
  const shape = checkTensor('source', source);
  const { device = await getDevice() } = options;
  checkDevice(device);
  const buffer = allocate(device, countOf(shape));
  try {
    await submit(device, (encoder) => recordTensor(device, encoder, source, { shape, buffer }, {}, true));
    return { shape: [...shape], data: await readBuffer(device, buffer, Float32Array) };
  } finally {
    buffer.destroy();
  }
}

/** Records a tensor graph into the caller's encoder. It writes some channels of `target`, which may be an input. */
export function encodeTensor(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: TensorSource,
  target: GpuTensor,
  options: PlaceOptions = {},
): void {
  checkDevice(device);
  recordTensor(device, encoder, source, target, options, false);
}

/** With `mayDivide`, each step is submitted ahead of the encoder, and a long one in parts. */
function recordTensor(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: TensorSource,
  target: GpuTensor,
  options: PlaceOptions,
  mayDivide: boolean,
): void {
  if (!hasCompute(device))
    throw new GpuViewError('needs-webgpu', 'Tensors need WebGPU, and this device has no compute shaders.');
  const placement = checkPlacement(target, source, options);
  if (!('buffer' in target))
    throw invalidArgument('target', 'a tensor on the GPU: { shape, buffer }', target);
  const buffers = new Map<TensorSource, GPUBuffer>();
  const recorderFor = (label: string): TensorRecorder => ({
    allocate: (floats) => temporary(encoder, allocate(device, floats)),
    run(code, entry, values, count) {
      const workgroups = Math.ceil(count / WORKGROUP_SIZE);
      const rows = Math.ceil(workgroups / device.limits.maxComputeWorkgroupsPerDimension);
      const grid = [Math.ceil(workgroups / rows), rows];
      const step = (part: GPUCommandEncoder): void =>
        runCompute(device, part, { code: code + element, entry, label, mayDivide }, values, grid);
      if (mayDivide) submitAhead(device, encoder, step);
      else step(encoder);
    },
  });

  function bufferOf(tensor: TensorSource): GPUBuffer {
    const shape: Shape = checkTensor('A tensor', tensor);
    if ('buffer' in tensor && (tensor !== source || tensor.buffer !== target.buffer)) return tensor.buffer;
    const buffer = buffers.get(tensor) ?? temporary(encoder, allocate(device, countOf(shape)));
    if (buffers.has(tensor)) return buffer;
    buffers.set(tensor, buffer);
    if (tensor instanceof TensorNode)
      tensor.record(recorderFor(tensor.label), tensor.inputs.map(bufferOf), buffer);
    else if ('buffer' in tensor) encoder.copyBufferToBuffer(tensor.buffer, 0, buffer, 0, buffer.size);
    else device.queue.writeBuffer(buffer, 0, tensor.data as Float32Array<ArrayBuffer>);
    return buffer;
  }

  recordPlacement(recorderFor('encodeTensor'), bufferOf(source), target.buffer, placement);
}

function allocate(device: GPUDevice, floats: number): GPUBuffer {
  checkByteLimit('A tensor', floats * 4, device.limits.maxStorageBufferBindingSize);
  return createBuffer(device, { size: floats * 4, label: 'tensor' });
}
