import {
  forwardRef,
  useContext,
  type ForwardRefExoticComponent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { isImageSource } from '../../gpu/core/images/sources';
import type { ImageSource } from '../../gpu/core/images/types';
import type { ViewHandle } from '../../gpu/core/coordinator';
import type { EffectShader, LiveValue, Values } from '../../gpu/effects/types';
import type { Color } from '../../model/color';
import { isPlainObject } from '../../model/equality';
import { OPTIONS, type LayerProps, type ViewProps } from '../GpuView';
import { Effects } from './Effects';
import { PlaceContext } from './registry';
import { StackLayer } from './StackLayer';

/** All that makes an effect. */
export interface EffectDefinition<Props = Values, Preset extends string = string> extends Omit<
  EffectShader<Props>,
  'presets'
> {
  /** The ends of a slider for a number. Values outside them are allowed. Default: none. */
  ranges?: { [Name in keyof NoInfer<Props>]?: readonly [min: number, max: number] };
  /** Named sets of props, for the prop `preset`. Default: none. */
  presets?: Record<Preset, NoInfer<Partial<Props>>>;
  /** What shows on the server, while it loads and without WebGPU: a CSS background, or an element. Default: nothing. */
  fallback?(props: Props): string | ReactElement | undefined;
}

/** What a prop takes, by its default: any colour for a string, and any picture for `null`. */
export type Accepted<T> = [T] extends [null]
  ? ImageSource | null
  : string extends T
    ? Color
    : [T] extends [readonly string[]]
      ? readonly Color[]
      : [T] extends [readonly number[]]
        ? readonly number[]
        : T;

/** An effect's own props, and those that all have. By itself it also takes a view's. */
export type EffectProps<Props, Preset extends string = never> = {
  [Name in keyof Props]?: LiveValue<Accepted<Props[Name]>>;
} & {
  /** Scales this effect's clock, with no jump when it changes. At 0 it is still. Default: 1. */
  speed?: LiveValue<number>;
  /** A named look, which the other props adjust. Default: none. */
  preset?: Preset;
} & Omit<ViewProps, keyof Props | 'speed'>;

/** A component that `defineEffect` made. */
export interface Effect<Props = Values, Preset extends string = string> extends ForwardRefExoticComponent<
  EffectProps<Props, Preset>
> {
  /** What it was made from, for building controls. */
  readonly definition: EffectDefinition<Props, Preset>;
}

const OF_ELEMENTS =
  /^(on[A-Z]|aria-|data-)|^(alt|poster|placeholder|fallback|className|style|id|role|title|tabIndex|hidden|lang|dir)$/;

/** Makes a component from a WGSL function. It draws as a layer inside `Effects`, and as a view of its own anywhere else. */
export function defineEffect<Props extends object, Preset extends string = never>(
  definition: EffectDefinition<Props, Preset>,
): Effect<Props, Preset> {
  const effect = definition as EffectDefinition;
  const { name, defaults, presets = {}, fallback } = effect;

  const Component = forwardRef<ViewHandle, Values>(function Effect(all, ref): ReactNode {
    const place = useContext(PlaceContext);
    const { preset, mask, children, ...given } = all as Values & Pick<ViewProps, 'children'> & LayerProps;
    if (!place) {
      const isForView = (prop: string): boolean =>
        !(prop in defaults) &&
        prop !== 'speed' &&
        (OF_ELEMENTS.test(prop) || (OPTIONS as readonly string[]).includes(prop));
      return (
        <Effects ref={ref} {...only(all, isForView)}>
          <Component {...only(all, (prop) => !isForView(prop))} />
        </Effects>
      );
    }

    const props = { ...presetOf(presets, preset), ...only(given, (prop) => given[prop] !== undefined) };
    const plain = (): Values => ({
      ...defaults,
      ...only(props, (prop) => fitsFallback(props[prop], defaults[prop])),
    });
    return (
      <StackLayer
        place={place}
        effect={effect}
        props={props}
        mask={mask}
        fallback={() => fallback?.(plain())}
        maySeeThrough={Object.entries(props).some(([prop, value]) =>
          maySeeThrough(prop, value, defaults[prop]),
        )}
      >
        {children}
      </StackLayer>
    );
  });
  return Object.assign(Component, { definition, displayName: name }) as { definition: unknown } as Effect<
    Props,
    Preset
  >;
}

function only(props: Values, isKept: (name: string) => boolean): Values {
  return Object.fromEntries(Object.entries(props).filter(([name]) => isKept(name)));
}

/** An unknown preset is left as a prop, for the view to refuse. */
function presetOf(presets: Record<string, Values>, preset: unknown): Values {
  if (preset === undefined) return {};
  return Object.hasOwn(presets, String(preset)) ? presets[String(preset)] : { preset };
}

/** A live or a wrong value has no place in CSS, and must not make rendering throw. */
function fitsFallback(value: unknown, usual: unknown): boolean {
  if (usual === null) return isImageSource(value);
  if (Array.isArray(usual))
    return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === typeof usual[0]);
  return typeof value === typeof usual && !isPlainObject(value);
}

/** Whether a prop may make the effect clear where its fallback is not. */
function maySeeThrough(name: string, value: unknown, usual: unknown): boolean {
  if (name === 'background' && value === 'transparent') return true;
  const isColor = typeof [usual].flat()[0] === 'string' && /colou?r|background/i.test(name);
  return isColor && !fitsFallback(value, usual);
}
