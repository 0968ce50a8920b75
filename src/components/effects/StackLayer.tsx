import {
  isValidElement,
  useCallback,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
  type CSSProperties,
  type ReactNode,
} from 'react';
import type { BlendMode, EffectShader, Values } from '../../gpu/effects/types';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { sameValue } from '../../model/equality';
import { FILL, type LayerProps } from '../GpuView';
import { PlaceContext, Registry, type Entry, type Place } from './registry';

interface StackLayerProps {
  place: Place;
  effect: EffectShader;
  props: Values;
  mask: LayerProps['mask'];
  /** A CSS background, or an element that fills the view. */
  fallback?: () => ReactNode;
  /** The effect may be clear where its fallback is not. */
  maySeeThrough?: boolean;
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
  maySeeThrough: ownMaySeeThrough,
  isGroup,
  children,
}: StackLayerProps): ReactNode {
  const { registry } = place;
  const [ofChildren] = useState(() => new Registry(registry));
  const [ofMask] = useState(() => ({ registry: new Registry(registry), fallbackOpacity: 0 }));
  const marker = useRef<HTMLSpanElement>(null);
  const entered = useRef<Entry>(undefined);

  const { opacity = 1, blend = place.blend } = props;
  const fallbackOpacity =
    mask === true ? 0 : place.fallbackOpacity * (typeof opacity === 'number' ? opacity : 1);
  const standing = useSyncExternalStore(
    useCallback((onChange) => registry.subscribe(onChange), [registry]),
    () => (fallbackOpacity > 0 ? registry.standingOf(entered) : 'above'),
    () => 'above',
  );
  const isAbove = place.isAbove || standing.startsWith('above');
  const isMasked = place.isMasked || isValidElement(mask) || standing.endsWith('masked');
  const isLive = typeof opacity !== 'number' || typeof (blend ?? '') !== 'string';
  const maySeeThrough = place.maySeeThrough || isLive || ownMaySeeThrough;
  const inGroup = useMemo(
    () => ({ registry: ofChildren, fallbackOpacity, blend, isAbove, isMasked, maySeeThrough }),
    [ofChildren, fallbackOpacity, blend, isAbove, isMasked, maySeeThrough],
  );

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

  const standIn = fallbackOpacity > 0 ? fallback?.() : undefined;
  // A stand-in must not hide what the effect would let through. A masked gradient is no likeness even with nothing under it.
  const isDropped = isAbove ? isMasked || maySeeThrough : isMasked && typeof standIn === 'string';
  const shown = isDropped ? undefined : standIn;
  return (
    <>
      <span
        ref={marker}
        data-effect={effect.name}
        aria-hidden
        hidden={!shown}
        style={shown ? styleOf(shown, fallbackOpacity, blend) : undefined}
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
