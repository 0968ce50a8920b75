import { locate } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import { sameSize } from '../../../model/geometry/size';
import { createCache, perDevice } from '../cache';
import { createBinder, type Binder, type Resource } from '../pipelines/binder';
import { getRenderPipeline, getRenderPipelineNow, type RenderState } from '../pipelines/pipelines';
import { adaptSource } from '../programs/shader';
import { inlineData, uploadFor } from '../resources/recording';
import { getSampler } from '../resources/samplers';
import type { Pass } from './fuse';
import { link, type Linked, type Parameter } from './link';
import { inStep, type FunctionStep, type Patch, type Step } from './steps';

/** Where a pass draws: a texture, or a pass that is begun for it. The first texel is this pixel of the image. */
export type Target = Patch | { beginPass(): GPURenderPassEncoder; x: number; y: number };

const adapted = /* @__PURE__ */ perDevice(() => createCache<string>(64));

/** One pass, ready to record. */
export class Program {
  readonly reads: Step[];
  readonly code: string;
  readonly #device: GPUDevice;
  readonly #steps: FunctionStep[];
  readonly #linked: Linked;
  readonly #state: RenderState & { label: string };
  #resources: (Resource | Uint8Array)[] = [];
  #bind: Binder | undefined;

  constructor(device: GPUDevice, pass: Pass, target: RenderState) {
    this.reads = pass.reads;
    this.#device = device;
    this.#steps = pass.stages.map(({ step }) => step);
    this.#linked = link(pass);
    this.code = adapted(device)(this.#linked.code, () => adaptSource(device, this.#linked.code));
    const labels = new Set(this.#steps.map(({ label }) => label).toReversed());
    this.#state = { ...target, label: [...labels].filter(Boolean).join(', ') };
  }

  /** Compiles in the background, so that `draw` need not. */
  async compile(): Promise<void> {
    await getRenderPipeline(this.#device, this.code, this.#state).catch(({ code, message }) => {
      // Lines of the linked shader would mean nothing to a step's author.
      throw locate(this.#state.label, message.replace(/^Line \d+, column \d+: /, ''), code);
    });
  }

  /** Takes the values that its steps have now. */
  update(): void {
    const { uniform, members, resources } = this.#linked;
    const valueFor = ({ step, variable }: Parameter) =>
      inStep(step.label, () => step.valueFor?.(variable, this.#device));
    for (const member of members) uniform.set(valueFor(member) as Uint8Array, member.offset);
    this.#resources = resources.map(valueFor) as Resource[];
  }

  /** All that its result depends on besides what it reads, as of the last `update`. */
  get ingredients(): unknown {
    const values = new Uint32Array(this.#linked.uniform.buffer).subarray(4 * (this.reads.length + 1));
    return [this.code, [...values], this.#resources, this.#steps.map((step) => step.version?.())];
  }

  /** Writes a rectangle of the result to its place in `target`, and leaves the rest of that alone. */
  draw(encoder: GPUCommandEncoder, reads: Patch[], target: Target, rect: Rect): void {
    const device = this.#device;
    const { uniform, filters } = this.#linked;
    const { label } = this.#state;
    const origins = new Int32Array(uniform.buffer);
    [target, ...reads].forEach(({ x, y }, index) => origins.set([x, y], index * 4));
    const resources = [
      inlineData(device, encoder, uniform),
      ...reads.map(({ texture }) => texture),
      ...this.#resources.map((value) =>
        value instanceof Uint8Array ? uploadFor(device, encoder, value) : value,
      ),
      ...(filters ? [getSampler(device)] : []),
    ];
    this.#bind ??= createBinder(device, getRenderPipelineNow(device, this.code, this.#state));

    // Some errors name the debug group and not the pass.
    encoder.pushDebugGroup(label);
    const pass = 'texture' in target ? beginPatchPass(encoder, target, rect, label) : target.beginPass();
    pass.setScissorRect(rect.x - target.x, rect.y - target.y, rect.width, rect.height);
    this.#bind(pass, resources);
    pass.draw(3);
    pass.end();
    encoder.popDebugGroup();
  }
}

function beginPatchPass(
  encoder: GPUCommandEncoder,
  { texture }: Patch,
  rect: Rect,
  label: string,
): GPURenderPassEncoder {
  const view = texture.createView({ mipLevelCount: 1 });
  const loadOp = sameSize(texture, rect) ? 'clear' : 'load';
  return encoder.beginRenderPass({ label, colorAttachments: [{ view, loadOp, storeOp: 'store' }] });
}
