import type { Size } from '../../../model/geometry/size';
import { createCache, perDevice } from '../../core/device/cache';
import type { ImageOptions } from '../../core/images/types';
import srgb from '../../core/pipelines/srgb.wgsl?raw';
import { Workload, type Parts } from '../../core/resources/workload';
import type { KernelStep, Step } from '../graph/steps';
import { fuse } from './fuse';
import { checkSource, Program } from './program';

/** How the result is stored. */
export interface Output extends Omit<ImageOptions, 'mipmaps'> {
  format: GPUTextureFormat;
}

/** All that runs a graph, for sources of certain sizes. */
export interface Plan {
  /** The last one writes the output. */
  steps: Step[];
  size: Size;
  programs: Map<Step, Program>;
  /** Where to record so much of the result, so that no submit takes long. See `Workload.divide`. */
  divide(encoder: GPUCommandEncoder, part: Size): Parts;
}

/** What a weak GPU draws in a fifth of a second, of a kernel that reads a few hundred pixels for each. */
const PIXELS_PER_SUBMIT = 2 ** 20;

/** Plans with the same shaders share what has been measured. */
const workloads = /* @__PURE__ */ perDevice(() => createCache<Workload>(64));

const areaOf = ({ width, height }: Size): number => width * height;

export function createPlan(device: GPUDevice, graph: Step[], output: Output): Plan {
  const last = outputStep(graph[graph.length - 1], output);
  const steps = [...graph, last];
  const programs = new Map<Step, Program>();
  for (const [step, pass] of fuse(steps)) {
    programs.set(step, new Program(device, pass, (step as KernelStep).kernel.format ?? 'rgba32float'));
  }

  function divide(encoder: GPUCommandEncoder, part: Size): Parts {
    const shaders = [...programs.values()].map(({ code }) => code).join();
    const workload = workloads(device)(shaders, () => new Workload(device, PIXELS_PER_SUBMIT));
    const allPixels = [...programs.keys()].reduce((sum, { size }) => sum + areaOf(size), 0);
    return workload.divide(encoder, (allPixels * areaOf(part)) / areaOf(last.size));
  }
  return { steps, size: last.size, programs, divide };
}

/** Like `createPlan`, and compiles in the background. */
export async function preparePlan(device: GPUDevice, graph: Step[], output: Output): Promise<Plan> {
  try {
    const plan = createPlan(device, graph, output);
    await Promise.all([...plan.programs.values()].map((program) => program.compile()));
    return plan;
  } catch (thrown) {
    // If one kernel does not compile by itself, that is the better error.
    for (const step of graph) if ('kernel' in step) await checkSource(device, step);
    throw thrown;
  }
}

/** It fuses with the last kernel, so it costs no pass. */
function outputStep(input: Step, { format, linear, premultiply }: Output): KernelStep {
  const shader = `${linear ? srgb : ''}
fn pixel(at: vec2i) -> vec4f {
  let color = image(at);
  return vec4f(${linear ? 'decodeSrgb(color.rgb)' : 'color.rgb'}${premultiply ? ' * color.a' : ''}, color.a);
}`;
  return {
    kernel: { name: 'output', shader, format, perPixel: true },
    options: {},
    size: input.size,
    inputs: [input],
    label: '',
  };
}
