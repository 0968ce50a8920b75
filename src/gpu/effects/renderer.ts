import { sameItems, sameValue } from '../../model/equality';
import { fitWithin, sameSize, type Size } from '../../model/geometry/size';
import type { Resource } from '../core/pipelines/binder';
import { beginTexturePass } from '../core/pipelines/cover';
import type { Pointer } from '../core/pointer/tracker';
import { partsOfDate } from '../core/programs/input/viewUniform';
import { createBuffer } from '../core/resources/buffers';
import { getSampler } from '../core/resources/samplers';
import { createTexture } from '../core/resources/textures';
import type { Frame } from '../core/coordinator';
import { pack } from '../core/wgsl/pack';
import { PASS_FORMAT, type CompiledPass } from './compile';
import type { Parameter, Source } from './generate';
import type { LayerState } from './layerState';
import type { Pass } from './plan';

/** What a pass keeps from frame to frame. */
interface Held {
  buffer: GPUBuffer;
  bytes?: Uint8Array;
  /** The first has its result. One that reads itself draws to a second, and they change places. */
  textures: GPUTexture[];
  /** What its result was made from. */
  ingredients?: unknown;
  revision: number;
}

/** Runs the passes of one compiled stack. One whose ingredients have not changed is not drawn again. */
export class Renderer {
  readonly #device: GPUDevice;
  readonly #passes: CompiledPass[];
  readonly #held = new Map<Pass, Held>();
  /** The layers whose passes read an earlier frame. Those take one step for each of the clock's. */
  readonly #stateful = new Set<number>();

  constructor(device: GPUDevice, passes: CompiledPass[]) {
    this.#device = device;
    this.#passes = passes;
    for (const { pass, byteLength, sources } of passes) {
      const readsAhead = [...sources.values()].some((source) => isPass(source) && !this.#held.has(source));
      if (readsAhead && 'step' in pass) this.#stateful.add(pass.step.layer.index);
      const buffer = createBuffer(device, {
        label: 'effects',
        use: 'uniform',
        size: Math.max(16, byteLength),
      });
      this.#held.set(pass, { buffer, textures: [], revision: 0 });
    }
  }

  render(frame: Frame, layers: LayerState[], pointer: Pointer): void {
    for (const layer of layers) layer.refresh(frame);
    const picture = this.#passes[this.#passes.length - 1];
    for (const compiled of this.#passes)
      if (compiled !== picture) this.#fitTextures(compiled, layers, frame.size);

    for (const compiled of this.#passes) {
      const { pass, names, sources, bind } = compiled;
      const held = this.#held.get(pass) as Held;
      const wasWritten = this.#writeParameters(compiled, held, (parameter) =>
        bytesOf(parameter, layers[parameter.layer], frame, pointer),
      );
      if (compiled !== picture && !this.#isDue(compiled, held, wasWritten, layers, frame)) continue;

      const resourceOf = (name: string): Resource => {
        const source = sources.get(name);
        if (!source) return name === 'parameters' ? held.buffer : getSampler(this.#device, {});
        return isPass(source)
          ? (this.#held.get(source) as Held).textures[0]
          : layers[source.layer].resourceOf(source.name);
      };
      const drawing =
        compiled === picture
          ? frame.beginPass()
          : beginTexturePass(frame.encoder, held.textures[held.textures.length - 1].createView(), 'effects');
      bind(drawing, names.map(resourceOf));
      drawing.draw(3);
      drawing.end();
      held.textures.reverse();
      held.revision++;
    }
    frame.afterSubmit((accepted) => {
      if (!accepted) for (const held of this.#held.values()) held.ingredients = undefined;
    });
  }

  /** Frees the pictures of all passes but those of layers that read an earlier frame. */
  release(): void {
    for (const [pass, { textures }] of this.#held) {
      if ('own' in pass && this.#stateful.has(pass.step.layer.index)) continue;
      for (const texture of textures.splice(0)) texture.destroy();
    }
  }

  destroy(): void {
    for (const { buffer, textures } of this.#held.values())
      for (const resource of [buffer, ...textures]) resource.destroy();
  }

  #isDue(
    { pass, sources }: CompiledPass,
    held: Held,
    wasWritten: boolean,
    layers: LayerState[],
    frame: Frame,
  ): boolean {
    const layer =
      'step' in pass && this.#stateful.has(pass.step.layer.index) ? layers[pass.step.layer.index] : undefined;
    const revisionOf = (source: Source): unknown =>
      isPass(source)
        ? this.#held.get(source)?.revision
        : [layers[source.layer], layers[source.layer].revision];
    const ingredients = layer ? layer.timeAt(frame) : [...sources.values()].map(revisionOf);
    const isDue = (wasWritten && !layer) || !sameValue(ingredients, held.ingredients);
    held.ingredients = ingredients;
    return isDue;
  }

  #fitTextures({ pass, sources }: CompiledPass, layers: LayerState[], view: Size): void {
    const held = this.#held.get(pass) as Held;
    const layer = 'step' in pass ? layers[pass.step.layer.index] : undefined;
    const asked = ('own' in pass && layer?.effect.passes?.[pass.own].size?.(layer.values, view)) || view;
    const whole = {
      width: Math.max(1, Math.ceil(asked.width)),
      height: Math.max(1, Math.ceil(asked.height)),
    };
    const size = fitWithin(whole, this.#device.limits.maxTextureDimension2D);
    if (held.textures.length > 0 && sameSize(held.textures[0], size)) return;
    for (const texture of held.textures) texture.destroy();
    const length = [...sources.values()].includes(pass) ? 2 : 1;
    held.textures = Array.from({ length }, () =>
      createTexture(this.#device, { ...size, format: PASS_FORMAT, use: 'render', label: 'effects' }),
    );
    held.ingredients = undefined;
  }

  /** Returns whether they had changed. */
  #writeParameters(
    { parameters }: CompiledPass,
    held: Held,
    bytesFor: (parameter: Parameter) => Uint8Array,
  ): boolean {
    const bytes = new Uint8Array(held.buffer.size);
    for (const parameter of parameters) bytes.set(bytesFor(parameter), parameter.offset);
    if (held.bytes && sameItems(bytes, held.bytes)) return false;
    held.bytes = bytes;
    this.#device.queue.writeBuffer(held.buffer, 0, bytes);
    return true;
  }
}

function isPass(source: Source): source is Pass {
  return !('name' in source);
}

/** `view` holds only what the pass reads of it, so that the rest is no reason to draw. */
function bytesOf(
  { variable, read }: Parameter,
  layer: LayerState,
  frame: Frame,
  pointer: Pointer,
): Uint8Array {
  if (variable.name !== 'view') return layer.bytesOf(variable.name);
  const { width, height } = frame.size;
  const speed = layer.values.speed as number;
  const members: Record<string, () => unknown> = {
    size: () => [width, height],
    pointer: () => [pointer.x * width, pointer.y * height],
    pressPoint: () => [pointer.pressX * width, pointer.pressY * height],
    time: () => layer.timeAt(frame),
    deltaTime: () => speed && frame.deltaTime * speed,
    frame: () => speed && frame.index,
    pixelRatio: () => frame.pixelRatio,
    buttons: () => pointer.buttons,
    touches: () => pointer.touches,
    dragPoint: () => [pointer.dragX * width, pointer.dragY * height],
    presses: () => pointer.presses,
    isNewPress: () => pointer.isNewPress,
    date() {
      // Reading the clock is what keeps frames coming.
      layer.timeAt(frame);
      return partsOfDate(new Date());
    },
  };
  const view = Object.entries(members).flatMap(([name, get]) =>
    read.has(name) || read.has('*') ? [[name, get()]] : [],
  );
  return pack(variable.type, Object.fromEntries(view), {
    path: 'view',
    maxBytes: Infinity,
    resolveColor: () => [0, 0, 0, 0],
  });
}
