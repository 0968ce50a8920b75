import {
  useContext,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type ComponentType,
  type CSSProperties,
  type ReactNode,
} from 'react';
import type { ViewHandle } from '../../gpu/core/coordinator';
import drawn from '../../gpu/core/images/drawn.wgsl?raw';
import { LedView } from '../../gpu/core/images/led';
import type { EffectShader } from '../../gpu/effects/types';
import { StagingContext } from '../../hooks/staging';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { useGpu } from '../../hooks/useGpu';
import { FILL, type HostProps } from '../GpuView';
import { PlaceContext, type Place } from './registry';
import { StackLayer } from './StackLayer';

const VIEW: EffectShader = {
  name: 'view',
  defaults: { source: null },
  isWholeView: true,
  textures: ({ source }) => ({ picture: { source, premultiply: true } }),
  shader: `${drawn}
    var picture: texture_2d<f32>;
    var filtering: sampler;
    fn pixel(uv: vec2f) -> vec4f {
      var texel: vec4f;
      if (all(vec2f(textureDimensions(picture)) == view.size)) { texel = textureLoad(picture, vec2i(uv * view.size), 0); }
      else { texel = textureSampleLevel(picture, filtering, uv, 0); }
      texel = asDrawn(texel);
      // Light with no alpha is kept under the faintest, so that it still adds.
      let alpha = max(texel.a, 1e-6);
      return vec4f(texel.rgb / alpha, alpha);
    }`,
};

const COVERING: CSSProperties = { ...FILL, margin: 0, maxWidth: 'none', maxHeight: 'none' };

interface ViewLayerProps extends HostProps {
  /** What renders the stack's own view. */
  Host: ComponentType<HostProps>;
  /** An element that is directly in the stack. */
  anchor: { readonly current: Element | null };
  onMount(): void;
}

/**
 * A view somewhere in a stack. With no element between them it is a layer: the stack shows its picture, and it lies over
 * the stack, unseen, for its gestures and its children.
 */
export function ViewLayer({ Host, anchor, onMount, ...view }: ViewLayerProps): ReactNode {
  const { opacity, blend, mask, interactive = true, style, fallback, children, handleRef } = view;
  const place = useContext(PlaceContext) as Place;
  const { size, leader } = useContext(StagingContext);
  const { status } = useGpu();
  const root = useRef<HTMLDivElement>(null);
  const handle = useRef<ViewHandle>(null);
  const [layer, setLayer] = useState<{ source: LedView; stack: { current: Element | null } }>();

  useCommitEffect(onMount, [onMount]);
  useImperativeHandle(handleRef, () => handle.current as ViewHandle, []);
  useCommitEffect(() => {
    const content = anchor.current?.parentElement;
    if (!handle.current || root.current?.parentElement !== content) return;
    const source = new LedView(handle.current, size ? 'owner' : 'leader');
    const stack = { current: size ? null : (content?.closest('[data-status]') ?? null) };
    setLayer((before) => before ?? { source, stack });
  }, [anchor, size]);

  const own = useMemo(
    () => ({ size, leader, isLed: layer !== undefined || size !== undefined }),
    [size, leader, layer],
  );
  const around = useMemo(() => ({ size, leader }), [size, leader]);
  const asLayer: Partial<HostProps> | undefined = layer && {
    style: {
      ...style,
      ...COVERING,
      pointerEvents: interactive ? style?.pointerEvents : 'none',
    },
    // The layers over it would take the pointer first.
    pointerSource: view.pointerSource ?? layer.stack,
    // Without a GPU, a message would hide what stands in for the other layers.
    fallback: status !== 'unsupported' ? fallback : place.fallbackOpacity > 0 && fallback,
    children: children && <StagingContext.Provider value={around}>{children}</StagingContext.Provider>,
  };
  return (
    <>
      {layer && (
        <StackLayer
          place={place}
          effect={VIEW}
          props={{ source: layer.source, opacity, blend }}
          mask={mask}
        />
      )}
      <StagingContext.Provider value={own}>
        <Host {...view} {...asLayer} handleRef={handle} rootRef={root} />
      </StagingContext.Provider>
    </>
  );
}
