import { hasDepth, hasStencil } from '../formats';
import { GL, toColor, type Context } from './context';
import { DrawRunner } from './draw';
import { DrawEncoder, type GlRenderBundle } from './drawEncoder';
import { check, needsWebGpu } from './errors';
import { targetsKeyOf } from './pipeline';
import type { Recorded } from './recorder';
import { bindFramebuffer, GlTextureView, toView, type Subresource } from './texture';
import { blit, resetOutputState } from './transfers';

interface ColorTarget extends Subresource {
  /** Missing where it is loaded. */
  clearValue?: number[];
  resolveTarget?: Subresource;
}

interface DepthTarget extends Subresource {
  clearDepth?: number;
  clearStencil?: number;
  isReadOnly: boolean;
}

/** The attachments of a pass, checked. */
export interface Targets {
  colors: (ColorTarget | undefined)[];
  depth?: DepthTarget;
  width: number;
  height: number;
  key: string;
}

export function resolveTargets(descriptor: GPURenderPassDescriptor, { resources }: Recorded): Targets {
  if (descriptor.occlusionQuerySet || descriptor.timestampWrites) throw needsWebGpu('A query');
  const all: Subresource[] = [];

  function attach(given: GPUTexture | GPUTextureView, depthSlice?: number): Subresource {
    const { texture, level, levelCount, layer, layerCount } = toView(given);
    texture.checkUsage('RENDER_ATTACHMENT');
    check(levelCount === 1 && layerCount === 1, 'An attachment must be one level of one layer.');
    const hasSlice = depthSlice !== undefined && depthSlice < texture.sizeOf(level)[2];
    check(
      hasSlice === (texture.dimension === '3d'),
      'A 3D attachment needs a depthSlice, and no other takes one.',
    );
    resources.add(texture);
    all.push({ texture, level, layer: depthSlice ?? layer });
    return all[all.length - 1];
  }

  const colors = Array.from(descriptor.colorAttachments, (attachment) => {
    if (!attachment) return undefined;
    const { view, depthSlice, resolveTarget, loadOp, clearValue } = attachment;
    const color: ColorTarget = {
      ...attach(view, depthSlice),
      clearValue: loadOp === 'clear' ? toColor(clearValue) : undefined,
      resolveTarget: resolveTarget && attach(resolveTarget),
    };
    const [{ texture }, resolved] = [color, color.resolveTarget?.texture];
    check(texture.gl.kind !== 'depth', 'A colour attachment cannot hold depth or stencil.');
    const resolves =
      texture.sampleCount > 1 && resolved?.sampleCount === 1 && resolved.format === texture.format;
    check(!resolved || resolves, 'A resolve target takes a multisampled attachment of its own format.');
    return color;
  });
  const given = descriptor.depthStencilAttachment;
  const depth = given && {
    ...attach(given.view),
    clearDepth: given.depthLoadOp === 'clear' ? (given.depthClearValue ?? 0) : undefined,
    clearStencil: given.stencilLoadOp === 'clear' ? (given.stencilClearValue ?? 0) : undefined,
    isReadOnly: given.depthReadOnly === true,
  };

  check(all.length > 0, 'A pass needs an attachment.');
  const [[width, height], ...sizes] = all.map(({ texture, level }) => texture.sizeOf(level));
  check(
    sizes.every((size) => size[0] === width && size[1] === height),
    'The attachments differ in size.',
  );
  const samples = new Set([...colors, depth].flatMap((one) => one?.texture.sampleCount ?? []));
  check(samples.size === 1, 'The attachments differ in sampleCount.');
  const formats = colors.map((color) => color?.texture.format);
  return { colors, depth, width, height, key: targetsKeyOf(formats, depth?.texture.format, [...samples][0]) };
}

/** A `GPURenderPassEncoder`. It has no targets if those were invalid. */
export class GlRenderPassEncoder extends DrawEncoder {
  readonly #targets: Targets;
  readonly #onEnd: (run: () => void) => void;

  constructor(
    context: Context,
    label: string | undefined,
    recorded: Recorded,
    targets: Targets | undefined,
    onEnd: (run: () => void) => void,
  ) {
    super(context, label, targets?.key ?? '', recorded);
    this.#targets = targets as Targets;
    this.#onEnd = onEnd;
  }

  setViewport(x: number, y: number, width: number, height: number, near: number, far: number): void {
    const { gl } = this.context;
    this.record(() => {
      check(width >= 0 && height >= 0 && near >= 0 && near <= far && far <= 1, 'The viewport is invalid.');
      const [left, top, right, bottom] = [x, y, x + width, y + height].map(Math.round);
      this.commands.push(() => {
        gl.viewport(left, top, right - left, bottom - top);
        gl.depthRange(near, far);
      });
    });
  }

  setScissorRect(x: number, y: number, width: number, height: number): void {
    const { gl } = this.context;
    this.record(() => {
      const isInside = x + width <= this.#targets.width && y + height <= this.#targets.height;
      check(isInside && Math.min(x, y, width, height) >= 0, 'The scissor rectangle is outside the target.');
      this.commands.push(() => {
        gl.enable(GL.SCISSOR_TEST);
        gl.scissor(x, y, width, height);
      });
    });
  }

  setBlendConstant(color: GPUColor): void {
    const [red, green, blue, alpha] = toColor(color);
    this.record(() => this.commands.push(() => this.context.gl.blendColor(red, green, blue, alpha)));
  }

  setStencilReference(reference: number): void {
    this.record(() => this.commands.push((runner) => runner.setStencilReference(reference)));
  }

  executeBundles(bundles: Iterable<GlRenderBundle>): void {
    this.record(() => {
      for (const { error, label, targetsKey, commands, resources, pipelines, groups } of bundles) {
        if (error) throw error;
        this.checkTargets(`The bundle "${label}"`, targetsKey);
        for (const command of commands) this.commands.push(command);
        for (const resource of resources) this.recorded.resources.add(resource);
        for (const pipeline of pipelines) this.recorded.pipelines.add(pipeline);
        for (const group of groups) this.groupsSeen.add(group);
      }
      this.forgetState();
    });
  }

  end(): void {
    this.record(() => this.#checkNoFeedback());
    this.closedBecause = 'The pass has ended.';
    this.#onEnd(() => this.#run());
  }

  #checkNoFeedback(): void {
    const { colors, depth } = this.#targets;
    const attachments = [...colors, depth];
    for (const group of this.groupsSeen) {
      for (const view of group.bound.values()) {
        if (!(view instanceof GlTextureView)) continue;
        const written = attachments.find(
          (one) =>
            one?.texture === view.texture &&
            one.level >= view.level &&
            one.level < view.level + view.levelCount,
        );
        if (written && written === depth && depth.isReadOnly) throw needsWebGpu("Reading a pass's own depth");
        if (written) check(false, `${view.texture.name} is both read and drawn to in one pass.`);
      }
    }
  }

  #run(): void {
    const { gl } = this.context;
    const { colors, depth, width, height } = this.#targets;
    const drawBuffers = colors.map((color, index) => (color ? GL.COLOR_ATTACHMENT0 + index : GL.NONE));
    bindFramebuffer(gl, GL.FRAMEBUFFER, depth ? [...colors, depth] : colors);
    gl.drawBuffers(drawBuffers);
    resetOutputState(gl);
    this.#clear();
    gl.viewport(0, 0, width, height);
    gl.depthRange(0, 1);
    gl.blendColor(0, 0, 0, 0);

    const runner = new DrawRunner(this.context, drawBuffers);
    try {
      for (const command of this.commands) {
        if (typeof command === 'function') command(runner);
        else runner.run(command);
      }
    } finally {
      runner.end();
    }
    for (const color of colors)
      if (color?.resolveTarget) blit(gl, color, [0, 0], color.resolveTarget, [0, 0], [width, height]);
  }

  #clear(): void {
    const { gl } = this.context;
    const { colors, depth } = this.#targets;
    colors.forEach((color, index) => {
      if (!color?.clearValue) return;
      const { kind } = color.texture.gl;
      if (kind === 'float') gl.clearBufferfv(GL.COLOR, index, color.clearValue);
      else if (kind === 'uint') gl.clearBufferuiv(GL.COLOR, index, color.clearValue);
      else gl.clearBufferiv(GL.COLOR, index, color.clearValue);
    });
    if (!depth) return;
    const { clearDepth, clearStencil, texture } = depth;
    gl.depthMask(true);
    gl.stencilMask(255);
    if (clearDepth !== undefined && hasDepth(texture.format)) gl.clearBufferfv(GL.DEPTH, 0, [clearDepth]);
    if (clearStencil !== undefined && hasStencil(texture.format))
      gl.clearBufferiv(GL.STENCIL, 0, [clearStencil]);
  }
}
