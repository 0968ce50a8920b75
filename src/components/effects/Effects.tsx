import { forwardRef, useContext, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { loadCode } from '../../gpu/core/loadCode';
import type { MakeCoordinator, ViewHandle } from '../../gpu/core/coordinator';
import type { EffectShader, Stack } from '../../gpu/effects/types';
import { useGpu } from '../../hooks/useGpu';
import { GpuView, type ViewProps } from '../GpuView';
import { PlaceContext, Registry, type Place } from './registry';
import { StackLayer, type LayerProps } from './StackLayer';

/** A view's props. Inside another `Effects` it is a group, which takes `opacity`, `blend` and `mask` instead. */
export interface EffectsProps extends ViewProps, LayerProps {}

const GROUP: EffectShader = {
  name: 'Effects',
  defaults: {},
  shader: 'fn pixel(uv: vec2f) -> vec4f { return vec4f(); }',
};

const loadCoordinator = () => loadCode('Effects', import('../../gpu/effects/coordinator'));
const make: MakeCoordinator<Stack> = async (context, stack) =>
  (await loadCoordinator()).makeEffects(context, stack);

/** Draws the effects inside it, each over the ones before it. Its other children are ordinary elements, on top. */
export const Effects = /* @__PURE__ */ forwardRef<ViewHandle, EffectsProps>(function Effects(
  { opacity, blend, mask, children, ...view },
  ref,
) {
  if (useContext(PlaceContext)) {
    return (
      <Group opacity={opacity} blend={blend} mask={mask}>
        {children}
      </Group>
    );
  }
  return (
    <StackView {...view} ref={ref}>
      <Group opacity={opacity} mask={mask}>
        {children}
      </Group>
    </StackView>
  );
});

function Group({ opacity, blend, mask, children }: LayerProps & { children: ReactNode }): ReactNode {
  const place = useContext(PlaceContext) as Place;
  return (
    <StackLayer place={place} effect={GROUP} props={{ opacity, blend }} mask={mask} isGroup>
      {children}
    </StackLayer>
  );
}

const StackView = /* @__PURE__ */ forwardRef<ViewHandle, ViewProps>(function StackView(
  { children, onReady, fallback, ...view },
  ref,
): ReactNode {
  const { status } = useGpu();
  const [registry] = useState(() => new Registry());
  const [hasDrawn, setHasDrawn] = useState(false);
  const showsFallback = !hasDrawn || status !== 'ready';
  const place = useMemo(
    () => ({ registry, fallbackOpacity: Number(showsFallback) }),
    [registry, showsFallback],
  );
  const anchor = useRef<HTMLSpanElement>(null);

  useEffect(() => {
    // A failure comes again when the view is made, and is reported then.
    loadCoordinator().catch(() => undefined);
    // React can move an effect without rendering it.
    const observer = new MutationObserver((records) => {
      if (records.some(({ addedNodes }) => [...addedNodes].some(holdsEffect))) registry.notify();
    });
    observer.observe(anchor.current?.parentElement as Element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [registry]);

  function noteReady(): void {
    setHasDrawn(true);
    onReady?.();
  }

  return (
    <GpuView
      ref={ref}
      make={make}
      props={registry}
      onReady={noteReady}
      fallback={fallback ?? (status === 'unsupported' ? null : fallback)}
      {...view}
    >
      <PlaceContext.Provider value={place}>{children}</PlaceContext.Provider>
      <span ref={anchor} hidden />
    </GpuView>
  );
});

function holdsEffect(node: Node): boolean {
  return (
    node.nodeType === node.ELEMENT_NODE && (node as Element).matches('[data-effect], :has([data-effect])')
  );
}
