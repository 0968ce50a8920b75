import {
  isValidElement,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { BlendMode, EffectShader, LiveValue, Values } from '../../gpu/effects/types';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { sameValue } from '../../model/equality';
import { FILL } from '../GpuView';
import { PlaceContext, Registry, type Entry, type Place } from './registry';

/** How an effect or a group is mixed with what is under it. */
export interface LayerProps {
  /** From 0 to 1. Default: 1. */
  opacity?: LiveValue<number>;
  /** Default: `normal`. */
  blend?: BlendMode;
  /** An effect whose alpha this one shows through. With `true`, this one is itself the mask of what is under it. Default: none. */
  mask?: ReactElement | boolean;
}

interface StackLayerProps {
  place: Place;
  effect: EffectShader;
  props: Values;
  mask: LayerProps['mask'];
  /** A CSS background, or an element that fills the view. */
  fallback?: () => ReactNode;
  isGroup?: boolean;
  children?: ReactNode;
}

/** Enters an effect or a group in the stack around it, and marks its place in the document. */
export function StackLayer({
  place,
  effect,
  props,
  mask,
  fallback,
  isGroup,
  children,
}: StackLayerProps): ReactNode {
  const { registry } = place;
  const ownOpacity = typeof props.opacity === 'number' ? props.opacity : 1;
  const fallbackOpacity = mask === true ? 0 : place.fallbackOpacity * ownOpacity;
  const [ofChildren] = useState(() => new Registry(registry));
  const [ofMask] = useState(() => ({ registry: new Registry(registry), fallbackOpacity: 0 }));
  const inGroup = useMemo(() => ({ registry: ofChildren, fallbackOpacity }), [ofChildren, fallbackOpacity]);
  const marker = useRef<HTMLSpanElement>(null);
  const entered = useRef<Entry>(undefined);

  useCommitEffect(() => {
    const entry: Entry = {
      effect,
      props,
      node: marker.current as Element,
      children: isGroup ? ofChildren : undefined,
      mask: isValidElement(mask) ? ofMask.registry : mask === true || undefined,
    };
    if (!sameValue(entry, entered.current)) registry.set(entered, (entered.current = entry));
  });
  useCommitEffect(
    () => () => {
      entered.current = undefined;
      registry.set(entered);
    },
    [registry],
  );

  const shown = fallbackOpacity > 0 ? fallback?.() : undefined;
  return (
    <>
      <span
        ref={marker}
        data-effect={effect.name}
        aria-hidden
        hidden={!shown}
        style={shown ? styleOf(shown, fallbackOpacity, props.blend) : undefined}
      >
        {typeof shown === 'string' ? null : shown}
      </span>
      {isValidElement(mask) && <PlaceContext.Provider value={ofMask}>{mask}</PlaceContext.Provider>}
      {isGroup ? <PlaceContext.Provider value={inGroup}>{children}</PlaceContext.Provider> : children}
    </>
  );
}

function styleOf(fallback: ReactNode, opacity: number, blend: unknown): CSSProperties {
  return {
    ...FILL,
    pointerEvents: 'none',
    // A colour that is none could otherwise add rules to the server's HTML, or fetch something.
    background:
      typeof fallback === 'string' && !/[;\\]|url\(|image-set\(/i.test(fallback) ? fallback : undefined,
    opacity,
    mixBlendMode: typeof blend === 'string' && /^[a-z-]+$/.test(blend) ? (blend as BlendMode) : undefined,
  };
}
