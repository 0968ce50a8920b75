import { checkChoice, checkNumber } from '../../model/checks';
import type { Color, Rgba } from '../../model/color';
import { isPlainObject, memoizeLast, sameValue } from '../../model/equality';
import { GpuViewError, invalidArgument, locate } from '../../model/errors';
import { toOklab } from '../../model/oklab';
import { writeTexture } from '../core/copies/transfer';
import type { Resource } from '../core/pipelines/binder';
import { createInputs, type Inputs } from '../core/programs/input/inputs';
import { isUniform } from '../core/programs/values';
import { createTexture } from '../core/resources/textures';
import type { Destroyable } from '../core/resources/tracking';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import { pack } from '../core/wgsl/pack';
import type { Variable } from '../core/wgsl/types';
import { analyze, MIXING } from './analyze';
import { GRADIENT_TEXELS, gradientTexels } from './gradient';
import { currentValue, followedBy, type Surroundings } from './live';
import { BLEND_MODES, type EffectShader, type Values } from './types';

const COMMON_DEFAULTS = { opacity: 1, blend: 'normal', speed: 1 };

/** The props as they are at one moment, and the bytes of each uniform but `view`. */
interface Resolved {
  values: Values;
  bytes: Map<string, Uint8Array>;
  /** By the names of the functions that read them. */
  gradients: Map<string, Rgba[]>;
}

/** Says in an error which effect it is about. */
export function inEffect({ name }: EffectShader, thrown: unknown): GpuViewError {
  return locate(`<${name}>`, thrown, 'invalid-argument');
}

/** What one mounted effect holds on the GPU, and its clock. */
export class LayerState {
  /** Goes up whenever one of its textures changes. */
  revision = 0;
  readonly effect: EffectShader;
  readonly #context: CoordinatorContext;
  readonly #surroundings: Surroundings;
  readonly #owned: Destroyable[] = [];
  /** Those that are not uniforms. */
  readonly #resources: Variable[];
  readonly #inputs: Inputs;
  readonly #gradients = new Map<string, { texture: GPUTexture; colors?: Rgba[] }>();
  readonly #resolve = memoizeLast(([values]: [Values, themeVersion: number]) => this.#pack(values));
  readonly #texturesFor: (key: Values) => Values | Promise<Values> | undefined;
  #props: Values = {};
  #resolved: Resolved | undefined;
  #inputRevision = 0;
  #clock = { speed: 1, offset: 0, viewTime: 0 };

  constructor(context: CoordinatorContext, effect: EffectShader, surroundings: Surroundings) {
    this.effect = effect;
    this.#context = context;
    this.#surroundings = surroundings;
    this.#resources = analyze(effect).variables.filter((variable) => !isUniform(variable));
    const own: CoordinatorContext['own'] = (resource) => {
      this.#owned.push(resource);
      return resource;
    };
    this.#inputs = createInputs(Object.assign(Object.create(context), { own }));
    this.#texturesFor = memoizeLast((key) => effect.textures?.({ ...effect.defaults, ...key }));
  }

  /** Whether a change of its props may need something loaded. */
  get loads(): boolean {
    return this.#resources.length > 0;
  }

  get values(): Values {
    return (this.#resolved as Resolved).values;
  }

  /** Checks the props and loads their pictures. Resolves to the function that makes them current. */
  async load(props: Values, signal: AbortSignal): Promise<() => void> {
    try {
      const names = Object.keys({ ...this.effect.defaults, ...COMMON_DEFAULTS });
      if ('preset' in props) checkChoice('preset', props.preset, Object.keys(this.effect.presets ?? {}));
      const stray = Object.keys(props).find((name) => !names.includes(name));
      if (stray) {
        const fix =
          stray === 'src' && names.includes('source')
            ? 'Write source in its place.'
            : `It has: ${names.join(', ')}.`;
        throw new GpuViewError('input-unknown', `There is no prop ${stray}. ${fix}`);
      }
      const { values, bytes } = this.#resolveNow(props);
      const others = Object.entries(values).filter(
        ([name]) => !bytes.has(name) && !(name in COMMON_DEFAULTS),
      );
      const [follower] = others.find(([name]) => isPlainObject(props[name]) && followedBy(props[name])) ?? [];
      if (follower && this.effect.textures)
        throw invalidArgument(follower, 'a value or a store, as a picture is made from it', props[follower]);
      const textures = await this.#texturesFor(Object.fromEntries(others));
      signal.throwIfAborted();
      const commit = await this.#inputs.load(this.#resources, { ...values, ...textures });
      return () => {
        commit();
        this.#props = props;
      };
    } catch (thrown) {
      throw inEffect(this.effect, thrown);
    }
  }

  /** Brings live props and moving pictures up to date. */
  refresh(frame: Frame): void {
    try {
      this.#resolved = this.#resolveNow(this.#props);
    } catch (thrown) {
      throw inEffect(this.effect, thrown);
    }
    const inputRevision = this.#inputs.refresh(frame.encoder);
    if (inputRevision !== this.#inputRevision) this.revision++;
    this.#inputRevision = inputRevision;
    for (const [name, colors] of this.#resolved.gradients) this.#paintGradient(name, colors);
  }

  bytesOf(name: string): Uint8Array {
    return this.#resolved?.bytes.get(name) as Uint8Array;
  }

  resourceOf(name: string): Resource {
    return this.#gradients.get(name)?.texture ?? this.#inputs.get(name);
  }

  /** Its own time, which does not jump when its speed changes. At a speed of 0 it leaves the view's clock unread. */
  timeAt(frame: Frame): number {
    const speed = this.values.speed as number;
    const before = this.#clock;
    const viewTime = speed === 0 ? before.viewTime : frame.time;
    const offset = before.offset + (before.speed - speed) * (before.speed === 0 ? viewTime : before.viewTime);
    this.#clock = { speed, offset, viewTime };
    return viewTime * speed + offset;
  }

  destroy(): void {
    for (const resource of this.#owned.splice(0)) resource.destroy();
  }

  #resolveNow(props: Values): Resolved {
    const usual = Object.entries({ ...COMMON_DEFAULTS, ...this.effect.defaults });
    const values = usual.map(([name, value]) => [
      name,
      currentValue(name, props[name], value, this.#surroundings),
    ]);
    return this.#resolve([Object.fromEntries(values), this.#context.themeVersion]);
  }

  #pack(values: Values): Resolved {
    const { variables, readers, source } = analyze(this.effect);
    const resolveColor = (color: Color, name: string): Rgba =>
      this.#context.resolveColor(color, name, { linear: false });
    checkNumber('speed', values.speed);

    function colorsIn(name: string): Rgba[] {
      const list = values[name];
      if (!Array.isArray(list) || list.length === 0) throw invalidArgument(name, 'a list of colours', list);
      return list.map((color, at) => resolveColor(color, `${name}[${at}]`));
    }

    const valueOf = (name: string): unknown => {
      const choices = this.effect.choices?.[name];
      const [, list, derived] = /^(.+)(Count|Oklab)$/.exec(name) ?? [];
      if (name === MIXING)
        return {
          opacity: checkNumber('opacity', values.opacity, 0, 1),
          blend: indexIn(BLEND_MODES, 'blend', values.blend),
        };
      if (choices) return indexIn(choices, name, values[name]);
      if (name in values || !(list in values)) return values[name];
      return derived === 'Oklab' ? colorsIn(list).map(toOklab) : (values[list] as unknown[]).length;
    };

    const uniforms = variables.filter(isUniform).filter(({ name }) => name !== 'view');
    const bytes = uniforms.map(({ name, type }) => {
      const path = name in values ? name : name.replace(/(Count|Oklab)$/, '');
      return [name, pack(type, valueOf(name), { path, maxBytes: 2 ** 14, resolveColor })] as const;
    });
    const gradients = readers.filter((name) => name.slice(0, -2) in values && source.includes(`${name}(`));
    return {
      values,
      bytes: new Map(bytes),
      gradients: new Map(gradients.map((name) => [name, colorsIn(name.slice(0, -2))])),
    };
  }

  #paintGradient(name: string, colors: Rgba[]): void {
    const { device } = this.#context;
    const known = this.#gradients.get(name);
    if (sameValue(known?.colors, colors)) return;
    const texture =
      known?.texture ??
      createTexture(device, { width: GRADIENT_TEXELS, height: 1, format: 'rgba32float', label: name });
    if (!known) this.#owned.push(texture);
    writeTexture(device, texture, gradientTexels(colors));
    this.#gradients.set(name, { texture, colors });
    this.revision++;
  }
}

function indexIn(choices: readonly string[], name: string, value: unknown): number {
  return choices.indexOf(checkChoice(name, value, choices));
}
