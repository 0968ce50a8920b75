import { locate } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import { createBinder, type Binder } from '../../core/pipelines/binder';
import { compileShader } from '../../core/pipelines/modules';
import { getRenderPipeline, getRenderPipelineNow, type RenderState } from '../../core/pipelines/pipelines';
import { inlineData, uploadFor } from '../../core/resources/recording';
import { inputsOf, standalone } from '../graph/source';
import type { KernelStep, Step } from '../graph/steps';
import type { Patch } from '../graph/types';
import { shaderOf, type Pass } from './fuse';
import { link, type Linked } from './link';

/** One pass, ready to record. */
export class Program {
  readonly reads: Step[];
  readonly format: GPUTextureFormat;
  readonly #device: GPUDevice;
  readonly #linked: Linked;
  readonly #state: RenderState;
  #bind: Binder | undefined;

  constructor(device: GPUDevice, pass: Pass, format: GPUTextureFormat) {
    const labels = new Set(
      pass.stages
        .map(({ step }) => step.label)
        .filter(Boolean)
        .reverse(),
    );
    this.reads = pass.reads;
    this.format = format;
    this.#device = device;
    this.#linked = link(device, pass);
    this.#state = { label: [...labels].join(', '), targets: [{ format }] };
  }

  get code(): string {
    return this.#linked.code;
  }

  /** Compiles in the background, so that `draw` need not. */
  async compile(): Promise<void> {
    await getRenderPipeline(this.#device, this.#linked.code, this.#state).catch(({ code, message }) => {
      // Lines of the linked shader would mean nothing to a kernel's author.
      throw locate(this.#state.label ?? '', message.replace(/^Line \d+, column \d+: /, ''), code);
    });
  }

  /** Writes a rectangle of the result to its place in `target`, and leaves the rest of that alone. */
  draw(encoder: GPUCommandEncoder, reads: Patch[], target: Patch, rect: Rect): void {
    const device = this.#device;
    const { code, uniforms, storage } = this.#linked;
    const origins = new Int32Array(uniforms.buffer);
    [target, ...reads].forEach(({ x, y }, index) => origins.set([x, y], index * 4));
    const resources = [
      inlineData(device, encoder, uniforms),
      ...reads.map(({ texture }) => texture),
      ...storage.map((bytes) => uploadFor(device, encoder, bytes)),
    ];
    this.#bind ??= createBinder(device, getRenderPipelineNow(device, code, this.#state));

    const view = target.texture.createView({ mipLevelCount: 1 });
    // Some errors name the debug group and not the pass.
    encoder.pushDebugGroup(this.#state.label ?? '');
    const pass = encoder.beginRenderPass({
      label: this.#state.label,
      colorAttachments: [{ view, loadOp: 'load', storeOp: 'store' }],
    });
    pass.setScissorRect(rect.x - target.x, rect.y - target.y, rect.width, rect.height);
    this.#bind(pass, resources);
    pass.draw(3);
    pass.end();
    encoder.popDebugGroup();
  }
}

/** Rejects, with the author's line and column, if a kernel's WGSL does not compile. */
export async function checkSource(device: GPUDevice, step: KernelStep): Promise<void> {
  await compileShader(device, standalone(shaderOf(step), inputsOf(step.kernel))).catch((thrown: unknown) => {
    throw locate(step.label, thrown, 'shader-compile');
  });
}
