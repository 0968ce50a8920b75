import type { Size } from '../../../model/geometry/size';
import { invert, type Basis } from '../../../model/geometry/vector';
import { createCache, perDevice } from '../../core/device/cache';
import type { ImageOptions } from '../../core/images/types';
import srgb from '../../core/pipelines/srgb.wgsl?raw';
import { Workload, type Parts } from '../../core/resources/workload';
import type { KernelStep, Step } from '../graph/steps';
import { fuse } from './fuse';
import { checkSource, Program } from './program';

/** How the result is stored. */
export interface Output extends Pick<ImageOptions, 'linear' | 'premultiply'> {
  format: GPUTextureFormat;
  /** What colours are converted to. `source` is the graph's `wideGamut`, if it has one. Default: they stay sRGB. */
  primaries?: Basis | 'source';
}

/** A graph whose sources are known. */
export interface Graph {
  /** Each comes after its inputs. */
  steps: Step[];
  /** That of the first source with colours beyond sRGB. */
  wideGamut?: Basis;
}

/** All that runs a graph, for sources of certain sizes. */
export interface Plan extends Graph {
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

export function createPlan(device: GPUDevice, graph: Graph, output: Output): Plan {
  const { wideGamut } = graph;
  const last = outputStep(graph, output);
  const steps = [...graph.steps, last];
  const programs = new Map<Step, Program>();
  for (const [step, pass] of fuse(steps)) {
    const { format = 'rgba32float' } = (step as KernelStep).kernel;
    programs.set(step, new Program(device, { ...pass, isWideGamut: wideGamut !== undefined }, format));
  }

  function divide(encoder: GPUCommandEncoder, part: Size): Parts {
    const shaders = [...programs.values()].map(({ code }) => code).join();
    const workload = workloads(device)(shaders, () => new Workload(device, PIXELS_PER_SUBMIT));
    const allPixels = [...programs.keys()].reduce((sum, { size }) => sum + areaOf(size), 0);
    return workload.divide(encoder, (allPixels * areaOf(part)) / areaOf(last.size));
  }
  return { steps, wideGamut, size: last.size, programs, divide };
}

/** Like `createPlan`, and compiles in the background. */
export async function preparePlan(device: GPUDevice, graph: Graph, output: Output): Promise<Plan> {
  try {
    const plan = createPlan(device, graph, output);
    await Promise.all([...plan.programs.values()].map((program) => program.compile()));
    return plan;
  } catch (thrown) {
    // If one kernel does not compile by itself, that is the better error.
    for (const step of graph.steps) if ('kernel' in step) await checkSource(device, step);
    throw thrown;
  }
}

/** It fuses with the last kernel, so it costs no pass. */
function outputStep({ steps, wideGamut }: Graph, output: Output): KernelStep {
  const { format, linear, premultiply } = output;
  const input = steps[steps.length - 1];
  const primaries = output.primaries === 'source' ? wideGamut : output.primaries;
  const changes = [
    primaries && `color = encodeSrgb(mat3x3f(${invert(primaries).flat()}) * decodeSrgb(color));`,
    linear && 'color = decodeSrgb(color);',
    premultiply && 'color *= texel.a;',
  ].filter(Boolean);
  const shader = `${primaries || linear ? srgb : ''}
fn pixel(at: vec2i) -> vec4f {
  let texel = image(at);
  var color = texel.rgb;
  ${changes.join('\n  ')}
  return vec4f(color, texel.a);
}`;
  return {
    kernel: { name: 'output', shader, format, perPixel: true },
    options: {},
    size: input.size,
    inputs: [input],
    label: '',
  };
}
