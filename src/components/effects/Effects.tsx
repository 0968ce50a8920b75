import {
  forwardRef,
  useContext,
  useEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  type ReactNode,
} from 'react';
import { loadCode } from '../../gpu/core/loadCode';
import type { MakeCoordinator, ViewHandle } from '../../gpu/core/coordinator';
import { savesData, unlessCostly } from '../../gpu/effects/saveData';
import type { EffectShader, Stack } from '../../gpu/effects/types';
import { GpuContext, useHost } from '../../hooks/gpuContext';
import { StagingContext } from '../../hooks/staging';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { useGpu } from '../../hooks/useGpu';
import { GpuView, ViewHostContext, type HostProps, type LayerProps, type ViewProps } from '../GpuView';
import { PlaceContext, Registry, type Place } from './registry';
import { StackLayer } from './StackLayer';
import { ViewLayer } from './ViewLayer';

/** A view's props. Inside another `Effects` it is a group, which takes `opacity`, `blend` and `mask` instead. */
export type EffectsProps = ViewProps;

const GROUP: EffectShader = {
  name: 'Effects',
  defaults: {},
  shader: 'fn pixel(uv: vec2f) -> vec4f { return vec4f(); }',
};

const loadCoordinator = () => loadCode('Effects', import('../../gpu/effects/coordinator'));
const make: MakeCoordinator<Stack> = async (context, stack) =>
  (await loadCoordinator()).makeEffects(context, stack);

/** Draws the effects inside it, each over the ones before it. A view directly inside is a layer too. Other children are ordinary elements, on top. */
export const Effects = /* @__PURE__ */ forwardRef<ViewHandle, EffectsProps>(function Effects(
  { opacity, blend, mask, children, ...view },
  ref,
) {
  const host = useHost();
  const { size } = useContext(StagingContext);
  const [holdsView, noteView] = useReducer(() => true, false);
  if (useContext(PlaceContext)) {
    return (
      <Group opacity={opacity} blend={blend} mask={mask}>
        {children}
      </Group>
    );
  }
  const isDecorative = !(
    ref ||
    size ||
    holdsView ||
    view.alt ||
    view['aria-label'] ||
    view['aria-labelledby']
  );
  return (
    <GpuContext.Provider value={isDecorative && savesData() ? unlessCostly(host) : host}>
      <StackView {...view} ref={ref} onView={noteView}>
        <Group opacity={opacity} mask={mask}>
          {children}
        </Group>
      </StackView>
    </GpuContext.Provider>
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

interface StackViewProps extends ViewProps {
  /** Called when a view is put anywhere inside it. */
  onView(): void;
}

const StackView = /* @__PURE__ */ forwardRef<ViewHandle, StackViewProps>(function StackView(
  { children, onReady, onView, fallback, ...view },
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
  const { Host } = useContext(ViewHostContext);
  const hosting = useMemo(
    () => ({
      Host: (props: HostProps) => <ViewLayer {...props} Host={Host} anchor={anchor} onMount={onView} />,
    }),
    [Host, onView],
  );
  const isOffscreen = useContext(StagingContext).size !== undefined;

  // React can move an effect without rendering it. In a page, an observer tells of that.
  useCommitEffect(() => {
    if (isOffscreen) registry.notify();
  });

  useEffect(() => {
    // A failure comes again when the view is made, and is reported then.
    loadCoordinator().catch(() => undefined);
    if (isOffscreen) return;
    const observer = new MutationObserver((records) => {
      if (records.some(({ addedNodes }) => [...addedNodes].some(holdsEffect))) registry.notify();
    });
    observer.observe(anchor.current?.parentElement as Element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [registry, isOffscreen]);

  function noteReady(): void {
    setHasDrawn(true);
    onReady?.();
  }

  return (
    <GpuView
      ref={ref}
      make={make}
      holdsLayers
      props={registry}
      onReady={noteReady}
      fallback={fallback ?? (status === 'unsupported' ? null : fallback)}
      {...view}
    >
      <span ref={anchor} data-place hidden />
      <ViewHostContext.Provider value={hosting}>
        <PlaceContext.Provider value={place}>{children}</PlaceContext.Provider>
      </ViewHostContext.Provider>
    </GpuView>
  );
});

function holdsEffect(node: Node): boolean {
  return (
    node.nodeType === node.ELEMENT_NODE && (node as Element).matches('[data-effect], :has([data-effect])')
  );
}
