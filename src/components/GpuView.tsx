import {
  createContext,
  forwardRef,
  useContext,
  useImperativeHandle,
  type ComponentType,
  type CSSProperties,
  type ForwardedRef,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react';
import type { MakeCoordinator, ViewHandle } from '../gpu/core/coordinator';
import { refuseSrc } from '../gpu/core/view/subject';
import { useHost } from '../hooks/gpuContext';
import { StagingContext } from '../hooks/staging';
import { useContentLayout } from '../hooks/useContentLayout';
import { useCoordinator, type CoordinatorOptions } from '../hooks/useCoordinator';
import type { BlendMode, LiveValue } from '../gpu/effects/types';
import type { GpuViewError } from '../model/errors';
import { ErrorMessage } from './ErrorMessage';
import { pickProps } from './pickProps';

/** How a layer of `Effects` is mixed with what is under it. A view is one when no element lies between it and the stack. */
export interface LayerProps {
  /** From 0 to 1. Default: 1. */
  opacity?: LiveValue<number>;
  /** Default: `normal`. */
  blend?: BlendMode;
  /** An effect or a view whose alpha this one shows through. With `true`, this one is itself the mask of what is under it. Default: none. */
  mask?: ReactElement | boolean;
}

/** What every view takes, besides a div's own props. Children lay out as in a div, over the canvas. */
export interface ViewProps
  extends CoordinatorOptions, LayerProps, Omit<HTMLAttributes<HTMLDivElement>, 'onError'> {
  /** Describes the picture to those who cannot see it. */
  alt?: string;
  /** The URL of a picture that covers the view on the server, while it loads and without a GPU. */
  poster?: string;
  /** Shown until the first frame, and on the server. */
  placeholder?: ReactNode;
  /** Shown while there is an error. Default: the error's message. */
  fallback?: ReactNode | ((error: GpuViewError) => ReactNode);
  /** Gets the view's handle. */
  ref?: Ref<ViewHandle>;
}

/** What draws a `GpuView`. */
export interface Making<P> {
  /** Creates the coordinator. */
  make: MakeCoordinator<P>;
  /** As a layer, `false` leaves the pointer to the layers under it. Default: `true`. */
  interactive?: boolean;
  /** @internal Its children are needed even where there is no page. */
  holdsLayers?: boolean;
}

/** All that a `GpuView` was given. */
export interface HostProps extends Omit<ViewProps, 'ref'>, Making<unknown> {
  props?: unknown;
  handleRef: ForwardedRef<ViewHandle>;
  rootRef?: Ref<HTMLDivElement>;
}

/** `make` creates the coordinator, and `props` go to it whenever their value changes. */
export type GpuViewProps<P> = ViewProps & Making<P> & (undefined extends P ? { props?: P } : { props: P });

// prettier-ignore
export const OPTIONS = [
  'frameloop', 'paused', 'speed', 'onFrame', 'maxFps', 'time', 'timeWrap', 'pixelRatio', 'maxPixels', 'clearColor',
  'colorSpace', 'srgbEncoding', 'hdr', 'pointerSource', 'depth', 'sampleCount', 'onReady', 'onError', 'onWarning',
] as const;

const NOT_FOR_ROOT = ['make', 'opacity', 'blend', 'mask', 'interactive', 'holdsLayers'] as const;

// The root sets no size, position or display, so that a class name can set any of them.
// Without `isolation`, WebKit paints the canvas over the children.
const ROOT: CSSProperties = { contain: 'layout', isolation: 'isolate', overflow: 'hidden' };
// What fills the root lies beneath the children, which need no position of their own.
export const FILL: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  zIndex: -1,
};
const CANVAS: CSSProperties = { ...FILL, contain: 'size' };
const LAYER: CSSProperties = { ...FILL, pointerEvents: 'none' };
const POSTER: CSSProperties = { ...FILL, objectFit: 'cover' };
const NO_BOX: CSSProperties = { display: 'contents' };
const CONTENT: CSSProperties = { display: 'contents', pointerEvents: 'auto' };
// The sizer and the children share one cell, so the taller of them gives the height.
const STACK: CSSProperties = {
  display: 'grid',
  gridTemplate: 'minmax(0, 1fr) / minmax(0, 1fr)',
  width: '100%',
  height: '100%',
  pointerEvents: 'none',
};
const CELL: CSSProperties = { gridArea: '1 / 1' };
// Gives a root with no CSS size its shape. A replaced element asks for the full width, yet shrinks in a flex row.
const SIZER: CSSProperties = {
  ...CELL,
  width: '100%',
  maxHeight: '100%',
  aspectRatio: '16 / 9',
  contain: 'size',
  containIntrinsicWidth: '100vw',
};

function makeWithSrc(_: unknown, props: unknown): never {
  throw refuseSrc(props);
}

export function makerOf(props: HostProps): MakeCoordinator<unknown> {
  return 'src' in props && props.src !== undefined ? makeWithSrc : props.make;
}

function isShown(node: ReactNode): boolean {
  return node !== undefined && node !== null && node !== false;
}

function Layer({ children }: { children: ReactNode }): ReactNode {
  if (!isShown(children)) return null;
  return (
    <div style={LAYER}>
      <div style={CONTENT}>{children}</div>
    </div>
  );
}

/** A view in the page. */
export function CanvasView(all: HostProps): ReactNode {
  const [options, rest] = pickProps(all, OPTIONS);
  const [, { props, alt, poster, placeholder, fallback, children, style, handleRef, rootRef, ...div }] =
    pickProps(rest, NOT_FOR_ROOT);
  const { canvasRef, status, error, hasPicture, handle } = useCoordinator(makerOf(all), props, options);
  const { contentRef, isContainer } = useContentLayout(isShown(children), div.className, style);
  const { backend } = useHost();
  // What lies under a layer must stay in sight.
  const { isLed } = useContext(StagingContext);
  useImperativeHandle(handleRef, () => handle, [handle]);

  // A name needs a role to be read out, and an image's role would hide the children and the error.
  const hasParts = children || error || alt;
  const role = div['aria-label'] || div['aria-labelledby'] ? (hasParts ? 'group' : 'img') : undefined;
  const showsMessage = fallback === undefined && !(poster && status === 'unsupported');
  return (
    <div role={role} {...div} ref={rootRef} data-status={status} style={{ ...ROOT, ...style }}>
      <canvas key={backend} ref={canvasRef} style={CANVAS} />
      {poster && !hasPicture && <img src={poster} alt="" style={POSTER} />}
      {alt && <div role="img" aria-label={alt} style={LAYER} />}
      <Layer>{status === 'loading' && placeholder}</Layer>
      <Layer>{error && (typeof fallback === 'function' ? fallback(error) : fallback)}</Layer>
      <div style={isContainer ? NO_BOX : STACK}>
        {!isContainer && <svg aria-hidden style={SIZER} />}
        {isShown(children) && (
          <div style={isContainer ? NO_BOX : CELL}>
            <div ref={contentRef} style={CONTENT}>
              {children}
            </div>
          </div>
        )}
      </div>
      {error && showsMessage && (
        <ErrorMessage error={error} isAlone={!hasPicture && !isLed && !poster && !isShown(children)} />
      )}
    </div>
  );
}

/** What renders the views here: a page, a stack of effects, or `offscreen`. */
export const ViewHostContext = /* @__PURE__ */ createContext<{ Host: ComponentType<HostProps> }>({
  Host: CanvasView,
});

/** A canvas that a coordinator draws to. Every other view is one of these. */
export const GpuView = /* @__PURE__ */ forwardRef<ViewHandle, Omit<HostProps, 'handleRef'>>(
  function GpuView(props, ref) {
    const { Host } = useContext(ViewHostContext);
    return <Host {...props} handleRef={ref} />;
  },
) as <P = undefined>(props: GpuViewProps<P>) => ReactNode;
