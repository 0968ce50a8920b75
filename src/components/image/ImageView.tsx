import { forwardRef, useState, type ComponentProps, type ReactNode } from 'react';
import type { GestureProps } from '../../gpu/core/pointer/gate';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeImage, type DisplayedImage, type ImageProps } from '../../gpu/image/coordinator';
import { useGpu } from '../../hooks/useGpu';
import { useControlled } from '../../hooks/useControlled';
import type { GpuViewError } from '../../model/errors';
import { WHOLE, type Viewport } from '../../model/image/viewport';
import { ErrorMessage } from '../ErrorMessage';
import { FILL, GpuView, type ViewProps } from '../GpuView';
import { Divider } from './Divider';
import { ImageSurface } from './ImageSurface';
import { PlainPicture, plainSourceOf } from './PlainPicture';

/** What an `ImageView` shows, and how it can be looked at. */
export interface ImageViewProps extends ViewProps, ImageProps, GestureProps {
  /** Lets a drag, the wheel, a pinch and the keys pan and zoom. A double click goes back. Default: `false`. */
  zoomable?: boolean;
  /** The part that is shown. With `onViewportChange` it is controlled. Default: all that `fit` shows. */
  viewport?: Viewport;
  /** Called for each step of a gesture. */
  onViewportChange?(viewport: Viewport): void;
  /** Where `before` ends, from 0 to 1 across the view. With `onDividerChange` it is controlled. Default: 0.5. */
  divider?: number;
  /** Called as the divider is moved. */
  onDividerChange?(divider: number): void;
  /** Shows the place and the value of the pixel under the pointer. Default: `false`. */
  readout?: boolean;
}

/** Shows an image, a video, or what kernels make of one. */
export const ImageView = /* @__PURE__ */ forwardRef<ViewHandle, ImageViewProps>(function ImageView(all, ref) {
  const {
    source,
    before,
    fit = 'contain',
    interpolation,
    colorProfile,
    colorSpace,
    zoomable = false,
    readout = false,
    gestures,
    viewport: givenViewport = WHOLE,
    onViewportChange,
    divider: givenDivider = 0.5,
    onDividerChange,
    children,
    ...view
  } = all;
  const [isWideGamut, onGamut] = useState(false);
  const [displayed, setDisplayed] = useState<DisplayedImage>();
  const [viewport, setViewport] = useControlled(givenViewport, onViewportChange, all.viewport !== undefined);
  const [divider, setDivider] = useControlled(givenDivider, onDividerChange, all.divider !== undefined);
  const hasSurface = zoomable || readout;
  const onDisplay = hasSurface ? setDisplayed : undefined;
  const props = {
    source,
    before,
    fit,
    interpolation,
    colorProfile,
    viewport,
    divider,
    onGamut,
    onDisplay,
  };
  const hasGpu = useGpu().status !== 'unsupported';
  const plain = hasGpu || view.poster || view.fallback !== undefined ? undefined : plainSourceOf(source);
  const needed = isWideGamut ? 'display-p3' : 'srgb';
  return (
    <GpuView
      ref={ref}
      make={makeImage}
      interactive={false}
      props={props}
      colorSpace={colorSpace ?? needed}
      {...view}
      fallback={
        plain
          ? (error) => <WithoutGpu source={plain} fit={fit} error={plain === source ? undefined : error} />
          : view.fallback
      }
    >
      {hasGpu && source && (hasSurface || before) ? (
        <>
          {hasSurface && displayed && (
            <ImageSurface
              displayed={displayed}
              fit={fit}
              viewport={viewport}
              readout={readout}
              gestures={gestures}
              onViewportChange={zoomable ? setViewport : undefined}
            />
          )}
          {before && <Divider value={divider} onChange={setDivider} />}
          {children}
        </>
      ) : (
        children
      )}
    </GpuView>
  );
});

/** The photo itself. Where kernels had to be left out, the error says why. */
function WithoutGpu({
  error,
  ...picture
}: ComponentProps<typeof PlainPicture> & { error?: GpuViewError }): ReactNode {
  return (
    <>
      <div style={FILL}>
        <PlainPicture {...picture} />
      </div>
      {error && <ErrorMessage error={error} isAlone={false} />}
    </>
  );
}
